"""The OpenAPI 3.1 description of the API. Tests hold the routes and their answers to it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from confweb.editing.replanning import AMOUNTS, MEND
from confweb.runs.forms import LONGEST_SECONDS, MOST_SEARCHES
from confweb.runs.models import State

Schema = dict[str, Any]


def _of(kind: str | list[str], about: str = "", **more: Any) -> Schema:
    return {"type": kind, **({"description": about} if about else {}), **more}


def _list(item: Schema, about: str = "") -> Schema:
    return _of("array", about, items=item)


def _object(required: Sequence[str] | None = None, /, **fields: Schema) -> Schema:
    names = list(fields if required is None else required)
    return _of("object", properties=fields, required=names)


def _ref(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def _json(schema: Schema) -> Schema:
    return {"content": {"application/json": {"schema": schema}}}


def _operation(name: str, summary: str, answer: Schema, status: str = "200", **more: Any) -> Schema:
    refusal = {"description": "A refusal, with its cause.", **_json(_ref("Error"))}
    responses = {status: {"description": "Success.", **answer}, "4XX": refusal}
    return {"operationId": name, "summary": summary, "responses": responses, **more}


_TEXT, _WHOLE, _FLAG = _of("string"), _of("integer"), _of("boolean")
_FINDINGS = _json(_object(findings=_list(_ref("Finding"))))
_RUN = _json(_ref("Run"))
_NUMBER = [{"name": "number", "in": "path", "required": True, "schema": _WHOLE}]
_WHICH = [{"name": "run", "in": "query", "schema": _of("integer", "Default: the current result.")}]
# A request takes no other fields. An answer may gain some.
_CLOSED: dict[str, Any] = {"additionalProperties": False}
_UPLOAD = _CLOSED | _object(
    ["files"],
    files=_list(_of("string", contentMediaType="application/octet-stream")),
    keep_missing=_of("boolean", "Keep what the files no longer list.", default=False),
    file_wins=_of("boolean", "Overwrite edits that were made in the browser.", default=False),
)
_START = _CLOSED | _object(
    [],
    seconds=_of("integer", "Search time.", minimum=1, maximum=LONGEST_SECONDS, default=30),
    seed=_of("integer", "Default: the run's number.", minimum=0, maximum=2**31 - 1),
    searches=_of("integer", "Seeds to try.", minimum=1, maximum=MOST_SEARCHES, default=1),
    method=_of("string", "One of the event's methods. Default: the first."),
    from_current=_of("boolean", "Improve the current result, if there is one.", default=False),
)
_REPLAN = _CLOSED | _object(
    [],
    stability=_of(
        "string",
        "How firmly things keep their places. Not every planner takes mend.",
        enum=[MEND, *AMOUNTS],
        default="strong",
    ),
    seconds=_START["properties"]["seconds"] | {"default": 10},
    seed=_START["properties"]["seed"],
)
_SCORE = _object(hard=_WHOLE, cost=_WHOLE)

_SCHEMAS = {
    "Error": _object(
        ["error"],
        error=_TEXT,
        findings=_list(_ref("Finding")),
        fields=_of("object", "Faults by field.", additionalProperties=_list(_TEXT)),
    ),
    "Event": _object(
        name=_TEXT, planner=_TEXT, methods=_list(_TEXT), files=_list(_TEXT), has_result=_FLAG
    ),
    "Finding": _object(
        kind=_TEXT,
        severity={"enum": ["error", "warning", "note"]},
        message=_TEXT,
        advice=_TEXT,
        location=_object(sheet=_TEXT, row=_of(["integer", "null"]), column=_TEXT)
        | {"type": ["object", "null"]},
        subjects=_list(_object(kind=_TEXT, key=_TEXT)),
    ),
    "Run": _object(
        number=_WHOLE,
        state={"enum": State.values},
        active=_of("boolean", "Poll until this is false."),
        progress=_of("number", "From 0 to 1."),
        created=_of("string", format="date-time"),
        seconds=_of("number"),
        seed=_WHOLE,
        method=_TEXT,
        replan=_of("boolean", "It plans again, so its plan waits to be accepted."),
        hard=_of(["integer", "null"], "Breaches of hard rules in the best plan so far."),
        cost=_of(["integer", "null"], "The cost of the best plan so far."),
        optimal=_FLAG,
        has_result=_FLAG,
        error=_TEXT,
    ),
    "Changes": _object(
        before=_SCORE,
        after=_SCORE,
        changes=_list(
            _object(title=_TEXT, before=_TEXT, after=_TEXT), "What would move, with its places."
        ),
    ),
    "Result": _object(
        feasible=_FLAG,
        hard=_WHOLE,
        cost=_WHOLE,
        costs=_of("object", "By rule id.", additionalProperties=_WHOLE),
        outdated=_of("boolean", "The data has changed since the plan was made."),
        rows=_list(
            _of("object", additionalProperties=_TEXT),
            "The rows of the planner's CSV. A programme has one for each talk and each poster.",
        ),
    ),
    "Violation": _object(
        rule=_TEXT,
        title=_TEXT,
        hard=_FLAG,
        graded=_of("boolean", "The rule measures a degree, such as relatedness, not a fault."),
        accepted=_of("boolean", "An organiser has accepted it."),
        cost=_WHOLE,
        message=_TEXT,
        items=_list(_TEXT, "The ids of what was planned, such as papers."),
        places=_list(_list(_TEXT), "Where they stand, such as a block and a room."),
    ),
}

_PATHS = {
    "/event": {"get": _operation("getEvent", "The token's event", _json(_ref("Event")))},
    "/uploads": {
        "post": _operation(
            "upload",
            "Import a workbook or other files, all or nothing",
            _FINDINGS,
            "201",
            requestBody={"required": True, "content": {"multipart/form-data": {"schema": _UPLOAD}}},
        )
    },
    "/check": {"get": _operation("check", "The data check", _FINDINGS)},
    "/runs": {
        "get": _operation(
            "listRuns", "Runs, newest first", _json(_object(runs=_list(_ref("Run"))))
        ),
        "post": _operation("startRun", "Queue a run", _RUN, "202", requestBody=_json(_START)),
    },
    "/runs/{number}": {"get": _operation("getRun", "Poll a run", _RUN, parameters=_NUMBER)},
    "/runs/{number}/stop": {
        "post": _operation("stopRun", "Stop a run, keeping its best", _RUN, parameters=_NUMBER)
    },
    "/runs/{number}/changes": {
        "get": _operation(
            "getChanges",
            "What a run that planned again would change in the current result",
            _json(_ref("Changes")),
            parameters=_NUMBER,
        )
    },
    "/runs/{number}/accept": {
        "post": _operation(
            "acceptRun",
            "Make the plan of a run that planned again the current result",
            _RUN,
            parameters=_NUMBER,
        )
    },
    "/replan": {
        "post": _operation(
            "replan",
            "Queue a run that starts from the current result and moves little",
            _RUN,
            "202",
            requestBody=_json(_REPLAN),
        )
    },
    "/result": {
        "get": _operation(
            "getResult", "A plan and its cost", _json(_ref("Result")), parameters=_WHICH
        )
    },
    "/violations": {
        "get": _operation(
            "listViolations",
            "A plan's violations",
            _json(_object(violations=_list(_ref("Violation")))),
            parameters=_WHICH,
        )
    },
    "/files/{name}": {
        "get": _operation(
            "getFile",
            "One of the event's files, such as the workbook",
            {"content": {"*/*": {}}},
            parameters=[{"name": "name", "in": "path", "required": True, "schema": _TEXT}, *_WHICH],
        )
    },
}

DESCRIPTION = {
    "openapi": "3.1.0",
    "info": {
        "title": "Confweb",
        "version": "1",
        "description": "A token opens one event. Sentences follow Accept-Language: en or ja.",
    },
    "servers": [{"url": "/api/v1"}],
    "security": [{"token": []}],
    "paths": _PATHS,
    "components": {
        "schemas": _SCHEMAS,
        "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
    },
}

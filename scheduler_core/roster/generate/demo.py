"""A believable campus festival to try the product on."""

from __future__ import annotations

import datetime as dt
from dataclasses import replace
from itertools import product
from random import Random

from scheduler_core.roster.generate.festivals import plant
from scheduler_core.roster.problem import Job, Period, Person, Problem, Settings

# Kind, place and required tag in both languages; first hour, last hour, hours a shift, people.
_POSTS = (
    (("Set-up", "Main square", ""), ("設営", "中央広場", ""), 8, 10, 2, 5),
    (("Reception", "Main gate", ""), ("受付", "正門", ""), 9, 18, 3, 3),
    (("Information", "Library hall", "English"), ("案内所", "図書館前", "英語"), 10, 18, 2, 1),
    (("Stage crew", "Main stage", ""), ("ステージ運営", "野外ステージ", ""), 11, 20, 3, 3),
    (("First aid", "Aid tent", "first aid"), ("救護", "救護テント", "救護講習"), 10, 19, 3, 1),
    (("Deliveries", "Car park", "driver"), ("機材運搬", "駐車場", "運転免許"), 8, 12, 2, 1),
    (("Traffic", "Car park", ""), ("交通整理", "駐車場", ""), 9, 19, 2.5, 2),
    (("Waste", "Food street", ""), ("ごみ回収", "模擬店通り", ""), 12, 20, 2, 2),
    (("Mascot", "Main square", ""), ("着ぐるみ", "中央広場", ""), 12, 15, 1.5, 1),
    (("Night watch", "Main square", ""), ("夜間警備", "中央広場", ""), 22, 30, 8, 2),
)
_WORDS = (
    (
        "Campus festival (demo)",
        "Europe/London",
        ("office team", "stalls team", "stage team"),
        ("Amara", "Ben", "Chloe", "Daniel", "Elif", "Farid", "Grace", "Hana", "Ivan", "Julia"),
        ("Adams", "Costa", "Haddad", "Ito", "Kowalski", "Lindqvist", "Mensah", "Novak", "Rao"),
    ),
    (
        "学園祭（デモ）",
        "Asia/Tokyo",
        ("総務班", "模擬店班", "ステージ班"),
        ("青木", "石川", "上田", "遠藤", "岡本", "加藤", "木村", "小林", "斎藤", "高橋"),
        ("葵", "大輝", "陽菜", "健太", "美咲", "翔", "結衣", "蓮", "彩"),
    ),
)
_PEOPLE = 36


def demo(language: str = "en") -> Problem:
    """36 people over a weekend next November. Japanese for "ja", else English.

    A few wishes contradict each other, so the result has something to show.
    """
    side, random = int(language.startswith("ja")), Random(1)
    title, zone, teams, firsts, lasts = _WORDS[side]
    saturday = dt.datetime(dt.date.today().year + 1, 11, 4)
    saturday += dt.timedelta(days=(5 - saturday.weekday()) % 7)
    days = [saturday, saturday + dt.timedelta(days=1)]
    jobs = []
    for day, (english, japanese, first, last, hours, needed) in product(days, _POSTS):
        kind, place, tag = japanese if side else english
        for shift in range(round((last - first) / hours)):
            start = day + dt.timedelta(hours=first + shift * hours)
            period = Period(start, start + dt.timedelta(hours=hours))
            jobs.append(Job("", kind, *period, needed, place, (tag,) if tag else (), last > 24))
    jobs = [replace(j, id=f"J{n}") for n, j in enumerate(sorted(jobs, key=lambda j: j.start), 1)]
    names = sorted(random.sample(list(product(firsts, lasts)), _PEOPLE))
    staff = [
        Person(f"S{n}", " ".join(name), f"staff{n}@example.org", (teams[n % 3],), variety=n % 4 < 1)
        for n, name in enumerate(names, 1)
    ]
    mornings = [day + dt.timedelta(hours=8) for day in days]
    problem, _ = plant(random, staff, jobs, mornings, contradictions=0.15)
    return replace(problem, settings=Settings(title, zone))

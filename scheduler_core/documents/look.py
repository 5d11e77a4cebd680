"""An event's colour and logo, in forms that pages and PDFs can use safely."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass, field

from scheduler_core.documents.fonts import fonts_for
from scheduler_core.findings import InputError
from scheduler_core.messages import Message

MOST_LOGO_BYTES = 2 * 2**20
WHITE, BLACK = "#ffffff", "#000000"
# WCAG asks for 4.5. The rest is for text on the pale grounds of cards and notices.
_READABLE = 6
_COLOUR = re.compile(r"#?([0-9a-f]{3}|[0-9a-f]{6})")
_SIGNATURES = {"png": rb"\x89PNG", "jpg": rb"\xff\xd8\xff", "svg": rb"(?s)(\xef\xbb\xbf)?\s*<.*svg"}
# At 72 pixels an inch, a point is a pixel. The picture is fitted into 1,200 by 300.
_FITTED = b"""
#set page(width: auto, height: auto, margin: 0pt, fill: none)
#let picture = image.with(bytes(json(bytes(sys.inputs.data))), format: sys.inputs.format)
#context {
  let size = measure(picture())
  let scale = calc.min(1200pt / size.width, 300pt / size.height)
  picture(width: size.width * scale, height: size.height * scale)
}
"""


@dataclass(frozen=True)
class Look:
    """`colour` is from `read_colour` and `logo` from `read_logo`. Either may be empty."""

    colour: str = ""
    logo: bytes = field(default=b"", repr=False)

    @property
    def on_colour(self) -> str:
        """For text on the colour. One of the two always has a contrast above 4.5."""
        return max(WHITE, BLACK, key=lambda text: contrast(text, self.colour))

    @property
    def accent(self) -> str:
        """The colour, made dark enough for text on white, and for white text on it."""
        shades = (mixed(self.colour, BLACK, n / 50) for n in range(51))
        return next(shade for shade in shades if contrast(shade, WHITE) >= _READABLE)


def read_colour(text: str) -> str:
    """As #rrggbb."""
    if not (found := _COLOUR.fullmatch(text.strip().lower())):
        raise InputError(Message("Write the colour as a hexadecimal code, such as #1f6f54."))
    return "#" + (found[1] if len(found[1]) == 6 else "".join(2 * digit for digit in found[1]))


def read_logo(content: bytes) -> bytes:
    """Drawn afresh as a PNG, so that no script, link or metadata of the file is published."""
    import typst

    if len(content) > MOST_LOGO_BYTES:
        raise InputError(Message("The logo is larger than 2 MB. Save it at a smaller size."))
    unreadable = InputError(Message("The logo cannot be read as a PNG, JPEG or SVG picture."))
    kind = next((kind for kind, start in _SIGNATURES.items() if re.match(start, content)), None)
    if kind is None:
        raise unreadable
    try:
        drawn = typst.compile(
            _FITTED,
            format="png",
            ppi=72,
            font_paths=fonts_for(""),
            ignore_system_fonts=True,
            sys_inputs={"data": json.dumps(list(content)), "format": kind},
        )
    except typst.TypstError:
        raise unreadable from None
    assert isinstance(drawn, bytes)
    return drawn


def mixed(colour: str, other: str, share: float) -> str:
    """`colour` with this share of `other`."""
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in pairs).hex()


def contrast(one: str, other: str) -> float:
    """WCAG's ratio, from 1 to 21."""
    dark, light = sorted(map(_luminance, (one, other)))
    return (light + 0.05) / (dark + 0.05)


def _luminance(colour: str) -> float:
    parts = (part / 255 for part in bytes.fromhex(colour[1:]))
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue

"""A manuscript as a LuaLaTeX file. Each style is a command, which an editor redefines once."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from scheduler_core.documents.direction import RIGHT_TO_LEFT_SCRIPTS
from scheduler_core.documents.links import requote
from scheduler_core.documents.manuscript import MARGIN, SHEETS, Manuscript, Paragraph, Run, Style
from scheduler_core.messages import active_language
from scheduler_core.tables.cells import clean_text

_ESCAPES = str.maketrans(
    {sign: f"\\{sign}" for sign in "{}$&#%_"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | dict.fromkeys("\n\r\u2028\u2029", " ")
)
_LINK_ESCAPES = str.maketrans({"%": r"\%", "#": r"\#", "&": r"\&", "$": r"\%24"})
_JAPANESE = re.compile("[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef○]")
_LEVELS = "section", "subsection", "subsubsection"
_FONTS = r"""\usepackage{fontspec}
% Text is typed as it should look, so "--" and quotes are not turned into other signs.
\defaultfontfeatures[\rmfamily,\sffamily]{}
% Latin Modern has no Greek or Cyrillic. Add a font here for any other script that is missing.
\IfFontExistsTF{DejaVu Sans}
  {\directlua{luaotfload.add_fallback("others", {"DejaVu Sans:mode=node;"})}%
   \setmainfont{Latin Modern Roman}[RawFeature={fallback=others}]}
  {\setmainfont{Latin Modern Roman}}"""
_PARAGRAPHS = r"""\usepackage[hidelinks,unicode]{hyperref}
\setlength{\parindent}{0pt}
\raggedbottom
% Say on the terminal when no font has a character.
\tracinglostchars=2
% A field of this width, or wider if its text needs it.
\newcommand{\Field}[2]{\leavevmode\sbox0{#2\enspace}%
  \ifdim\wd0>#1\usebox0\else\makebox[#1][l]{#2}\fi}"""


def write_latex(manuscript: Manuscript) -> bytes:
    body = "\n".join(map(_paragraph, manuscript.paragraphs))
    lines = [*_preamble(manuscript, body), r"\begin{document}", body, r"\end{document}", ""]
    return "\n".join(lines).encode()


def _preamble(manuscript: Manuscript, body: str) -> Iterator[str]:
    width, height = SHEETS[manuscript.paper]
    yield "% !TeX program = lualatex"
    yield r"\documentclass{article}"
    yield rf"\usepackage[paperwidth={width}mm,paperheight={height}mm,margin={MARGIN}mm]{{geometry}}"
    if active_language() == "ja" or _JAPANESE.search(body):
        yield r"\usepackage{luatexja}"
        yield "% Greek, Cyrillic, quotes and dashes come from the Latin font."
        yield r"\ltjsetparameter{jacharrange={-2,-9}}"
    if RIGHT_TO_LEFT_SCRIPTS.search(body):
        yield r"\usepackage[english,bidi=basic]{babel}"
    yield _FONTS
    yield _PARAGRAPHS
    yield rf"\hypersetup{{pdftitle={{{_text(manuscript.title)}}}}}"
    yield "\n% The look of each kind of paragraph and of marked text."
    yield from map(_definition, manuscript.paragraph_styles)
    for own in manuscript.character_styles:
        look = r"\underline" if own.underlined else r"\textbf" if own.bold else ""
        yield rf"\newcommand{{{_command(own.name)}}}[1]{{{look}{{#1}}}}"
    yield ""


def _definition(style: Style) -> str:
    count = len(style.tabs) + 1
    space = r"\twocolumn" if style.two_columns else r"\par"
    space += rf"\addvspace{{{style.above:g}pt}}" * bool(style.above)
    look = rf"\fontsize{{{style.size:g}}}{{{style.size * 1.3:.1f}}}\selectfont"
    look += r"\bfseries" * style.bold + r"\raggedright"
    look += rf"\hangindent={style.tabs[-1]:g}mm" if style.tabs else rf"\leftskip={style.indent:g}mm"
    widths = (end - start for start, end in pairwise((0, *style.tabs)))
    fields = "".join(rf"\Field{{{width:g}mm}}{{#{n}}}" for n, width in enumerate(widths, 1))
    if style.level:
        level = _LEVELS[style.level - 1]
        fields = rf"\phantomsection\addcontentsline{{toc}}{{{level}}}{{#{count}}}{fields}"
    text = rf"{{{look}\leavevmode{{}}{fields}#{count}\par}}" + r"\nopagebreak" * style.sticky
    return rf"\newcommand{{{_command(style.name)}}}[{count}]{{{space}%" + f"\n  {text}}}"


def _command(name: str) -> str:
    return "\\" + name.replace(" ", "")


def _paragraph(paragraph: Paragraph) -> str:
    fields = "".join("{" + "".join(map(_run, runs)) + "}" for runs in paragraph.fields)
    return "\n" * bool(paragraph.style.level) + _command(paragraph.style.name) + fields


def _run(run: Run) -> str:
    text = _text(run.text)
    if run.link:
        text = text.replace("/", r"/\allowbreak{}")
        text = rf"\href{{{requote(run.link).translate(_LINK_ESCAPES)}}}{{{text}}}"
    return f"{_command(run.style)}{{{text}}}" if run.style else text


def _text(text: str) -> str:
    # Cleaning would strip the spaces that part this run from its neighbours.
    return clean_text(f"|{text}|")[1:-1].translate(_ESCAPES)

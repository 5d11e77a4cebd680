import pytest

from scheduler_core.markup import plain_text


@pytest.mark.parametrize(
    ("marked", "plain"),
    [
        ("Zo&euml; &amp;amp; Co&#39;s", "Zoë & Co's"),
        ("CO<sub>2</sub> in m<sup>3</sup>", "CO₂ in m³"),
        (r"M{\"u}ller, Fran\c{c}ois and Bj\o rn", "Müller, François and Bjørn"),
        (r"Garc\'{\i}a", "García"),
        (r"$\alpha$-Nets save 50% in R&D", "α-Nets save 50% in R&D"),
        (r"$k$-means in $O(n^2)$ for \$5", "k-means in O(n²) for $5"),
        (r"\texttt{Tide}: {\em fast} \textbf{maps} in \LaTeX", "Tide: fast maps in LaTeX"),
        (r"M$^3$: $\ell_1$ and \(L_p\) \& more", "M³: ℓ₁ and L_p & more"),
        (r"$\epsilon$ greedy", "ϵ greedy"),
        (r"Tides: \\A study\\ of moons", "Tides: A study of moons"),
    ],
)
def test_markup_becomes_plain_text(marked, plain):
    assert plain_text(marked) == plain


@pytest.mark.parametrize(
    "text",
    [
        "From $5 to $10",
        "$5-$10 sensors",
        "A$AP and Ke$ha",
        "R&D; AT&T; Q&A",
        "Cut&copy at 50% -- {fast} a_b",
        "The <b>bold</b> tag, and a < b > c",
        r"C:\temp\new",
        r"Files on \\server",
        r"\ourmethod: tides",
        r"\textbf{open",
        r"Either\or",
        r"¯\_(ツ)_/¯ \frac",
    ],
)
def test_what_only_looks_like_markup_stays(text):
    assert plain_text(text) == text

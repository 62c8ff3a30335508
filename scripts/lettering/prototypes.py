#!/usr/bin/python3
"""Writes src/lettering/prototypes.inc: the features of the letter shapes that drawn text is matched against.

Needs the Debian packages python3-fonttools, fonts-liberation2, fonts-dejavu-core and hershey-fonts-data.
"""
import cmath
import math
import string
from collections.abc import Iterator
from pathlib import Path

from fontTools.pens.recordingPen import DecomposingRecordingPen  # type: ignore[import]
from fontTools.ttLib import TTFont  # type: ignore[import]

Stroke = list[complex]
Shape = list[Stroke]  # capitals are 1 high, on the real axis
Font = Iterator[tuple[str, Shape]]

HERE = Path(__file__).resolve().parent
TABLE = HERE.parent.parent / "src/lettering/prototypes.inc"
CHARACTERS = string.digits + string.ascii_letters + ".,:;/-_+=()[]\"'#%&*<>×°±Øäöü"
TRUETYPE = Path("/usr/share/fonts/truetype")
OUTLINE_FONTS = [
    "liberation2/LiberationSans-Regular.ttf",
    "liberation2/LiberationSans-Bold.ttf",
    "liberation2/LiberationSerif-Regular.ttf",
    "dejavu/DejaVuSans.ttf",
]
HERSHEY = Path("/usr/share/hershey-fonts")
STROKE_FONTS = ["rowmans.jhf", "timesr.jhf"]

# These are as in src/lettering/shapes.c, and lettering_test fails if the two disagree.
COLUMNS, ROWS, ORIENTATIONS = 5, 6, 4
REACH, LEAST_SPREAD, STEP = 1.6, 0.3, 0.5
FEATURE_SCALE, LOWEST, HIGHEST = 128, ord("#"), ord("[")


def parabola(start: complex, control: complex, end: complex, chords: int = 6) -> Stroke:
    shares = [i / chords for i in range(chords + 1)]
    return [(1 - t) ** 2 * start + 2 * t * (1 - t) * control + t * t * end for t in shares]


def segments(shape: Shape) -> list[tuple[complex, complex]]:
    return [(a, b) for stroke in shape for a, b in zip(stroke, stroke[1:]) if a != b]


def outline_font(path: Path) -> Font:
    font = TTFont(path)
    glyphs, names = font.getGlyphSet(), font.getBestCmap()
    capitals = font["glyf"]["H"].yMax
    for character in CHARACTERS:
        pen = DecomposingRecordingPen(glyphs)
        glyphs[names[ord(character)]].draw(pen)
        shape: Shape = []
        for operator, operands in pen.value:
            points = [complex(*point) / capitals for point in operands if point]
            if operator == "moveTo":
                shape.append(points)
            elif operator == "lineTo":
                shape[-1] += points
            elif operator == "closePath":
                shape[-1].append(shape[-1][0])
            else:
                if operands[-1] is None:  # a loop that has only control points
                    points.append((points[0] + points[-1]) / 2)
                    shape.append([points[-1]])
                ends = [(a + b) / 2 for a, b in zip(points, points[1:-1])] + [points[-1]]
                for control, end in zip(points, ends):
                    shape[-1] += parabola(shape[-1][-1], control, end)
        yield character, shape


def hershey_font(path: Path) -> Font:
    origin, baseline, capitals, header = ord("R"), 9, 21, 10
    for code, line in enumerate(path.read_text().splitlines(), ord(" ")):
        if chr(code) in CHARACTERS:
            yield chr(code), [
                [complex(ord(x) - origin, baseline - ord(y) + origin) / capitals for x, y in zip(run[::2], run[1::2])]
                for run in line[header:].split(" R")
            ]


def skeleton_stroke(words: list[str], radius: float, chords: int) -> Stroke:
    if words[0].startswith("("):
        x, y, r = map(float, words[0].strip("()").split(","))
        return [complex(x, y) + cmath.rect(r, math.tau * i / 32) for i in range(33)]
    points = [complex(*map(float, word.rstrip("~").split(","))) for word in words]
    stroke: Stroke = []
    for i, corner in enumerate(points):
        if not words[i].endswith("~"):
            stroke.append(corner)
            continue
        rooms = {k: abs(points[k] - corner) / (2 if words[k].endswith("~") else 1) for k in (i - 1, i + 1)}
        start, end = (corner + (points[k] - corner) / abs(points[k] - corner) * min(radius, rooms[k]) for k in rooms)
        stroke += parabola(start, corner, end, chords)
    return stroke


def skeleton_font(radius: float, chords: int) -> Font:
    for line in (HERE / "skeletons.txt").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            strokes = [skeleton_stroke(part.split(), radius, chords) for part in line[1:].split(";")]
            yield line[0], [[point / 10 for point in stroke] for stroke in strokes]


def outlined(font: Font, width: float) -> Font:
    """Both sides of each stroke, as a round pen leaves them."""
    for character, shape in font:
        lines = segments(shape)
        sides: Shape = []
        for a, b in lines:
            side = (b - a) / abs(b - a) * 0.5j * width
            sides += [[a + side, b + side], [a - side, b - side]]
        for stroke in shape:
            for end, inner in ((stroke[0], stroke[1]), (stroke[-1], stroke[-2])):
                if end != inner and sum(on_segment(end, a, b) for a, b in lines) == 1:
                    out = (end - inner) / abs(end - inner) * width / 2
                    sides.append([end + out * cmath.rect(1, math.pi * i / 4) for i in range(-2, 3)])
        yield character, [[(point + 0.5j * width) / (1 + width) for point in side] for side in sides]


def on_segment(point: complex, a: complex, b: complex) -> bool:
    return abs(point - a) + abs(point - b) - abs(a - b) < 1e-3


def normalised(shape: Shape) -> list[tuple[complex, complex]]:
    """In the cells of the grid, on which the ink is centred and evenly spread."""
    lines = segments(shape)
    length = sum(abs(b - a) for a, b in lines)
    centre = sum(abs(b - a) * (a + b) / 2 for a, b in lines) / length
    moments = [(abs(b - a) / length, (a + b) / 2 - centre, b - a) for a, b in lines]
    across = math.sqrt(sum(w * (m.real**2 + d.real**2 / 12) for w, m, d in moments))
    up = math.sqrt(sum(w * (m.imag**2 + d.imag**2 / 12) for w, m, d in moments))
    across, up = max(across, LEAST_SPREAD * up), max(up, LEAST_SPREAD * across)

    def in_cells(point: complex) -> complex:
        x, y = (point - centre).real / (REACH * across), (point - centre).imag / (REACH * up)
        return complex((x + 1) * (COLUMNS - 1) / 2, (y + 1) * (ROWS - 1) / 2)

    return [(in_cells(a), in_cells(b)) for a, b in lines]


def between(place: float, count: int) -> list[tuple[int, float]]:
    place = min(max(place, 0), count - 1)
    low = min(int(place), count - 2)
    return [(low, low + 1 - place), (low + 1, place - low)]


def features(shape: Shape) -> str:
    cells = [0.0] * (COLUMNS * ROWS * ORIENTATIONS)
    for a, b in normalised(shape):
        x, y = abs((b - a).real), abs((b - a).imag)
        rising = (b - a).real * (b - a).imag > 0
        parts = [(0 if x > y else 2, abs(x - y)), (1 if rising else 3, math.sqrt(2) * min(x, y))]
        steps = 1 + int(abs(b - a) / STEP)
        for step in range(steps):
            point = a + (b - a) * (step + 0.5) / steps
            for row, row_share in between(point.imag, ROWS):
                for column, share in between(point.real, COLUMNS):
                    for orientation, amount in parts:
                        cells[(row * COLUMNS + column) * ORIENTATIONS + orientation] += (
                            amount * share * row_share / steps
                        )
    total = sum(cells)
    return "".join(chr(min(HIGHEST, LOWEST + round(FEATURE_SCALE * math.sqrt(cell / total)))) for cell in cells)


def table_row(character: str, shape: Shape) -> str:
    xs, ys = [p.real for stroke in shape for p in stroke], [p.imag for stroke in shape for p in stroke]
    sizes = ", ".join(str(round(100 * size)) for size in (min(ys), max(ys), max(xs) - min(xs)))
    escaped = features(shape).replace("?", "\\?")
    return f'{{0x{ord(character):04X}, {sizes}, "{escaped}"}},\n'


def main() -> None:
    fonts = [outline_font(TRUETYPE / name) for name in OUTLINE_FONTS]
    fonts += [hershey_font(HERSHEY / name) for name in STROKE_FONTS]
    fonts += [skeleton_font(3.2, 6), skeleton_font(1.6, 1), outlined(skeleton_font(3.0, 6), 0.1)]
    rows = sorted({table_row(character, shape) for font in fonts for character, shape in font})
    TABLE.write_text("// Written by scripts/lettering/prototypes.py. See packaging/NOTICE.\n" + "".join(rows))


if __name__ == "__main__":
    main()

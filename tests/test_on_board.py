# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The device package under a board's interpreter."""

import ast
import json
import random
import re
import shutil

import adafruit_pixelbuf
import pytest
from device.helpers import play
from support import interpreters, scripts

CASES = [
    (module, name)
    for module in ("native_cases", "rp2_cases")
    for name in re.findall(r"def (test_\w+)", (interpreters.DEVICE / f"{module}.py").read_text())
]
SOURCES = sorted((interpreters.ROOT / "circuitpython_sk6812").rglob("*.py"))
BOARD_SOURCES = [p for p in SOURCES if p.parent.name != "_cpython" and p.name != "_types.py"]


@pytest.mark.parametrize(("module", "name"), CASES)
def test_case(on_board, module, name):
    code = f"import {module}\n{module}.{name}()\nprint('passed')"
    assert on_board(code, rp2=module == "rp2_cases").endswith("passed\n")


def assert_agree(run, programs):
    lines = "".join(f"print(json.dumps(play({program!r})))\n" for program in programs)
    results = run("import json\nfrom helpers import play\n" + lines).splitlines()
    assert len(results) == len(programs)
    for program, result in zip(programs, results):
        assert tuple(json.loads(result)) == play(program), program


@pytest.mark.parametrize("limited", [True, False])
def test_a_board_and_linux_send_the_same_bytes(on_board, limited):
    programs = [scripts.script(random.Random(seed)) for seed in range(150)]
    for _, options, _ in programs if not limited else ():
        del options["max_milliamps"]
    assert_agree(on_board, programs)


def test_every_level_of_a_gamma_table_agrees(on_board):
    randomness = random.Random(0)
    steps = [("slice", (None,) * 3, bytes(value for value in range(256) for _ in "RGB"))]
    programs = []
    for _ in range(40):
        options = {
            "gamma": randomness.randint(10, 400) / 100,
            "brightness": randomness.randint(0, 1000) / 1000,
            "white_balance": (1, 0.75, randomness.randint(0, 1000) / 1000),
        }
        programs.append(([("SK6812", {}, 256)], options, steps))
    assert_agree(on_board, programs)


def test_odd_colours_agree(on_board):
    colors = [-1, 0x1FF0080, 66051.9, (1.9, 2.5, 255.9), (7, 7, 7), 0x070707, (1, 2, 3, 0.5)]
    steps = [("fill", color) for color in colors]
    assert_agree(on_board, [([(name, {}, 1)], {}, steps) for name in ("SK6812", "SK6812RGBW")])


def test_a_miss_on_a_known_port_is_reported_once(on_board):
    code = """
import sys, board
from circuitpython_sk6812 import SK6812
from circuitpython_sk6812.outputs import ports
ports._identity = lambda: "Espressif"
SK6812(board.D5, 1, chip="SK6812MINI-E").deinit()
SK6812(board.D5, 1, chip="SK6812-EC3210R").deinit()
"""
    (line,) = on_board(code).splitlines()
    assert "T1H 725 ns (850 to 950 ns): outside by 125 ns. Use the spi output" in line


@pytest.mark.skipif(not interpreters.MICROPYTHON, reason="MicroPython is not installed")
@pytest.mark.parametrize(
    "name", ["test_the_limiter_leaves_the_live_buffer_alone", "test_a_subclass_works"]
)
def test_on_the_python_pixelbuf_of_the_smallest_boards(tmp_path, name):
    shutil.copy(adafruit_pixelbuf.__file__, tmp_path)
    code = f"import native_cases\nnative_cases.{name}()\nprint('passed')"
    paths = [tmp_path, interpreters.ROOT]
    assert interpreters.run(interpreters.MICROPYTHON, code, paths) == "passed\n"


def test_every_file_imports(on_board):
    names = [
        ".".join(p.relative_to(interpreters.ROOT).with_suffix("").parts) for p in BOARD_SOURCES
    ]
    names = [name.removesuffix(".__init__") for name in names if "neopixel_spi" not in name]
    assert on_board(f"import {', '.join(names)}\nprint('passed')") == "passed\n"


def test_every_file_compiles_as_a_bundle_needs(on_board):
    code = f"for path in {list(map(str, SOURCES))}: compile(open(path).read(), path, 'exec')"
    assert on_board(code + "\nprint('passed')") == "passed\n"


def test_no_call_that_only_the_python_pixelbuf_allows():
    """No stand-in can tell these from their safe forms, so the source is read instead."""
    for path in BOARD_SOURCES:
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Attribute):
                owner = ast.unparse(node.value)
                assert owner != "super()" or node.attr in ("__init__", "show", "fill"), path
                assert owner != "PixelBuf" or node.attr == "brightness", path


def test_the_library_never_imports_the_tools():
    assert not [path for path in SOURCES if "sk6812_tools" in path.read_text()]

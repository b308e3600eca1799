# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""A stand-in for CircuitPython's native PixelBuf, with the quirks that the PyPI class hides.

test_on_board.py holds it to the real one wherever a real one is at hand.
"""


def _byte(value):
    if type(value) not in (int, float):
        raise TypeError("can't convert to int")
    return int(value) & 255


class PixelBuf:
    def __init__(self, size, *, byteorder="BGR", brightness=1.0, auto_write=False):
        if "".join(sorted(byteorder)) not in ("BGR", "BGRW"):
            raise ValueError("Invalid byteorder")
        # One attribute that no subclass would guess: the real class has no private ones.
        self.in_c = {
            "order": byteorder,
            "count": size,
            "live": bytearray(size * len(byteorder)),
            "undimmed": None,
            "scale": 256,
            "auto_write": False,
        }
        _set_brightness(self, brightness)
        self.in_c["auto_write"] = bool(auto_write)

    bpp = property(lambda self: len(_state(self)["order"]))
    byteorder = property(lambda self: _state(self)["order"])
    brightness = property(
        lambda self: _state(self)["brightness"], lambda self, value: _set_brightness(self, value)
    )
    auto_write = property(
        lambda self: _state(self)["auto_write"],
        lambda self, value: _state(self).update(auto_write=bool(value)),
    )

    def show(self):
        self._transmit(_state(self)["live"])

    def fill(self, color):
        levels = _parse(self, color)
        for index in range(_state(self)["count"]):
            _store(self, index, levels)
        _changed(self)

    def __len__(self):
        _refuse_super(self, "__len__")
        return _state(self)["count"]

    def __iter__(self):
        return iter([_load(self, index) for index in range(_state(self)["count"])])

    def __getitem__(self, index):
        _refuse_super(self, "__getitem__")
        chosen = list(range(_state(self)["count"]))[index]
        if isinstance(index, slice):
            return tuple(_load(self, i) for i in chosen)
        return _load(self, chosen)

    def __setitem__(self, index, value):
        _refuse_super(self, "__setitem__")
        chosen = list(range(_state(self)["count"]))[index]
        if not isinstance(index, slice):
            chosen, value = [chosen], [value]
        elif len(value) != len(chosen):
            bpp = self.bpp
            if len(value) != len(chosen) * bpp:
                raise ValueError("Unmatched number of items on RHS")
            value = [tuple(value[i : i + bpp]) for i in range(0, len(value), bpp)]
        for i, color in zip(chosen, value):
            _store(self, i, _parse(self, color))
        _changed(self)


def _state(pixels):
    if not hasattr(pixels, "in_c"):
        raise SystemExit("A board crashes here: PixelBuf is used before super().__init__")
    return pixels.in_c


def _refuse_super(pixels, name):
    if getattr(type(pixels), name) is not getattr(PixelBuf, name):
        raise AttributeError("'super' object has no attribute " + name)


def _changed(pixels):
    if _state(pixels)["auto_write"]:
        pixels._transmit(_state(pixels)["live"])  # Never an overridden show().


def _set_brightness(pixels, value):
    state = _state(pixels)
    state["brightness"] = float(min(max(value, 0), 1))
    scale = int(state["brightness"] * 256)
    if scale != state["scale"]:
        state["scale"] = scale
        if state["undimmed"] is None:
            state["undimmed"] = bytearray(state["live"])
        for i, level in enumerate(state["undimmed"]):
            state["live"][i] = level * scale // 256
        _changed(pixels)


def _parse(pixels, color):
    if type(color) in (int, float):
        r, g, b = (int(color) >> shift & 255 for shift in (16, 8, 0))
    elif not isinstance(color, (tuple, list)):
        raise TypeError("object isn't a tuple or list")
    elif len(color) not in (3, 4):
        raise ValueError("color length must be 3-4")
    else:
        r, g, b = _byte(color[0]), _byte(color[1]), _byte(color[2])
        if len(color) == 4:
            return r, g, b, _byte(255 * color[3] if type(color[3]) is float else color[3])
    return (0, 0, 0, r) if pixels.bpp == 4 and r == g == b else (r, g, b, 0)


def _store(pixels, index, levels):
    state = _state(pixels)
    for place, letter in enumerate(state["order"]):
        at = index * pixels.bpp + place
        level = levels["RGBW".index(letter)]
        if state["undimmed"] is not None:
            state["undimmed"][at] = level
        state["live"][at] = level * state["scale"] // 256


def _load(pixels, index):
    state = _state(pixels)
    stored = state["live"] if state["undimmed"] is None else state["undimmed"]
    bpp = pixels.bpp
    return tuple(stored[index * bpp + state["order"].index(c)] for c in "RGBW"[:bpp])

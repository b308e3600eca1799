# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""From packets to frames, with no sockets and a clock that the test moves."""

import contextlib
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.senders import artnet, ddp, sacn, sacn_sync

from sk6812_tools.network.canvas import Canvas
from sk6812_tools.network.packets import Dropped
from sk6812_tools.network.receivers import ArtnetReceiver, DdpReceiver, SacnReceiver, Universes
from sk6812_tools.network.server import Log

A, B, C = (bytes([level]) * 6 for level in (1, 2, 3))


class Rig:
    """Six pixels, in three universes of two."""

    def __init__(self, protocol, skip=0, width=None):
        self.frames, self.joined, self.now_s = [], [], 100.0
        self.canvas = Canvas(6, width or 3, skip, lambda frame: self.frames.append(frame.data))
        universes = Universes(self.canvas, 1, 6)
        self.receiver = {
            "ddp": DdpReceiver(self.canvas, width),
            "sacn": SacnReceiver(universes, self.joined.append),
            "artnet": ArtnetReceiver(universes),
        }[protocol]

    def send(self, *packets, address="10.0.0.1"):
        for packet in packets:
            self.receiver.take(packet, address, self.now_s)
            self.wait(0.0001)

    def wait(self, seconds):
        self.now_s += seconds
        if self.now_s >= self.canvas.due_s:
            self.canvas.end_frame()

    def refuses(self, packet, reason):
        with pytest.raises(Dropped, match=reason):
            self.send(packet)


@pytest.mark.parametrize(
    ("kind", "flags", "extra"),
    [
        pytest.param(0x0B, (0x40, 0x40, 0x41), [], id="LedFx, WLED"),
        pytest.param(0x8B, (0x40, 0x40, 0x41), [], id="Hyperion"),
        pytest.param(0x00, (0x40, 0x40, 0x40), [ddp(0, b"", 0x41, 0, 255)], id="xLights in sync"),
        pytest.param(0x01, (0x41, 0x41, 0x41), [], id="OpenRGB"),
        pytest.param(0x00, (0x40, 0x40, 0x40), [], id="no push"),
    ],
)
@pytest.mark.parametrize("order", [(0, 1, 2), (2, 0, 1)])
def test_a_ddp_frame_is_shown_once_and_whole(kind, flags, extra, order):
    rig = Rig("ddp")
    frames = [A + B + C, C + A + B, B + B + B]
    for frame in frames:
        cuts = [(0, 7), (7, 11), (11, 18)]  # A block need not start on a pixel.
        rig.send(*[ddp(cuts[i][0], frame[slice(*cuts[i])], f, kind) for i, f in zip(order, flags)])
        rig.send(*extra)
    rig.wait(9)
    assert rig.frames == frames


def test_ddp_waits_for_the_push_and_keeps_what_does_not_change():
    rig = Rig("ddp")
    rig.send(ddp(0, A + A + A), ddp(0, B + B + B, 0x40))
    rig.wait(1)
    assert len(rig.frames) == 1
    rig.send(ddp(0, b""), ddp(6, b"")[:8].replace(b"\x41", b"\x51") + b"\0\6" + b"time" + C)
    rig.wait(0.06)
    assert rig.frames == [A + A + A, B + B + B, B + C + B]


def test_ddp_offsets_and_widths():
    rig = Rig("ddp", skip=1000)
    rig.refuses(ddp(0, A), "--channel-offset")
    rig.refuses(ddp(0xFFFFFFFF, A), "--channel-offset")
    rig.send(ddp(994, C + A + B + C + C), ddp(1000, A * 4, kind=0x1B))
    assert rig.frames == [A + B + C, A * 4]
    rig = Rig("ddp", width=4)
    rig.send(ddp(0, B * 4, kind=0x0D))
    assert rig.frames == [B * 4]


@pytest.mark.parametrize(
    ("protocol", "packet", "reason"),
    [
        ("ddp", ddp(0, b"{}", target=250), "not pixels"),
        ("ddp", ddp(0, b"", 0x42), "query"),
        ("ddp", ddp(0, A)[:-1], "cut short"),
        ("ddp", sacn(1, A), "--protocol"),
        ("ddp", artnet(1, A)[0], "--protocol"),
        ("sacn", ddp(0, A * 30), "--protocol"),
        ("sacn", sacn(1, A, previewData=True), "preview"),
        ("sacn", sacn(1, A, dmxStartCode=0xDD), "start code"),
        ("sacn", sacn(1, A)[:-1], "cut short"),
        ("sacn", sacn(4, A), "--first-universe"),
        ("artnet", artnet(0, A)[0], "--first-universe"),
        ("artnet", artnet(1, A)[0][:-2], "cut short"),
        ("artnet", b"Art-Net\0\0\x20\0\x0e\0\0", "poll"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_dropped_and_why(protocol, packet, reason):
    rig = Rig(protocol)
    rig.refuses(packet, reason)
    rig.wait(9)
    assert not rig.frames


def universes(protocol, frame, number, order=(1, 2, 3), **settings):
    pieces = [(u, frame[6 * u - 6 : 6 * u]) for u in order]
    if protocol == "sacn":
        return [sacn(u, data, sequence=number, **settings) for u, data in pieces]
    return [artnet(u, data, number)[0] for u, data in pieces]


both = pytest.mark.parametrize("protocol", ["sacn", "artnet"])


@both
def test_without_sync_a_frame_ends_when_whole_at_a_repeat_or_after_a_gap(protocol):
    rig = Rig(protocol)
    rig.send(*universes(protocol, A + B + C, 1, (3, 1, 2)))
    assert rig.frames == [A + B + C]
    rig.send(*universes(protocol, B * 3, 2, (1,)), *universes(protocol, C * 3, 3, (1, 2)))
    assert rig.frames[1:] == [B + B + C]
    rig.wait(0.1)
    assert rig.frames[2:] == [C * 3]


@both
@pytest.mark.parametrize("pause_s", [0.005, 0.02])
def test_a_lost_packet_does_not_put_later_frames_out_of_step(protocol, pause_s):
    rig = Rig(protocol)
    for number, (frame, order) in enumerate([(A, (2, 3)), (B, (1, 2, 3)), (C, (1, 2, 3))], 1):
        rig.send(*universes(protocol, frame * 3, number, order))
        rig.wait(pause_s)
    assert rig.frames[1:] == [B * 3, C * 3]


def test_a_sender_that_pushes_every_packet_may_be_slow():
    rig = Rig("ddp")
    for offset, data in [(offset, data) for data in (A, B) for offset in (0, 6, 12)]:
        rig.send(ddp(offset, data))
        rig.wait(0.012)
    assert rig.frames == [A * 3, B * 3]


@pytest.mark.parametrize(("protocol", "patience_s"), [("sacn", 2.5), ("artnet", 4)])
def test_sync_is_waited_for_only_while_it_comes(protocol, patience_s):
    rig = Rig(protocol)
    sync = sacn_sync(63999) if protocol == "sacn" else artnet(1, A)[1]
    rig.send(*universes(protocol, A * 3, 1, sync_universe=63999))
    assert rig.frames == [A * 3] and rig.joined[:1] == [63999] * (protocol == "sacn")
    rig.send(sync, *universes(protocol, B * 3, 2, sync_universe=63999))
    rig.send(sacn_sync(63999, sender=2) if protocol == "sacn" else sync, address="10.0.0.2")
    assert rig.frames == [A * 3]
    rig.send(sync, *universes(protocol, C * 3, 3, sync_universe=63999))
    rig.wait(patience_s - 0.1)
    assert rig.frames == [A * 3, B * 3]
    rig.wait(0.2)
    rig.send(*universes(protocol, A * 3, 4, sync_universe=63999))
    assert rig.frames == [A * 3, B * 3, C * 3, A * 3]


def test_sacn_sequences():
    rig = Rig("sacn")
    rig.send(sacn(1, A, sequence=250), sacn(1, A, sequence=5))
    for sequence in (5, 4, 242):
        rig.refuses(sacn(1, B, sequence=sequence), "out of order")
    rig.send(sacn(1, A, sequence=241))


def test_artnet_sequences_and_hyperions_length():
    rig = Rig("artnet")
    rig.send(artnet(1, B, 9)[0], *(artnet(1, A, sequence)[0] for sequence in (9, 0, 0, 3)))
    rig.refuses(artnet(1, A, 2)[0], "out of order")
    rig.refuses(artnet(1, A, 3)[0], "a repeat")
    rig.wait(0.025)
    rig.send(artnet(1, A, (3 + 240) % 256)[0])  # A counter that 240 universes share.
    rig.send(artnet(1, B, 200)[0][:-1])
    rig.wait(1)
    assert rig.frames[-1][:6] == B[:5] + A[:1]


def test_the_highest_live_priority_wins():
    rig = Rig("sacn")
    rig.send(sacn(1, A, sender=1), sacn(1, B, sender=2, priority=150))
    rig.refuses(sacn(1, A, sender=1, sequence=1), "priority")
    rig.refuses(sacn(1, C, sender=3, priority=150), "priority")
    rig.send(sacn(1, A, sender=2, sequence=1, streamTerminated=True))
    rig.refuses(sacn(1, A, sender=1, sequence=2), "priority")
    rig.wait(2.6)
    assert rig.frames[-1][:6] == B
    rig.send(sacn(1, C, sender=1, sequence=3))
    rig.wait(1)
    assert rig.frames[-1][:6] == C


def test_senders_and_log_lines_are_bounded():
    rig, packet, lines = Rig("sacn"), sacn(1, A), []
    log = Log(lines.append)
    tracemalloc.start()
    for number in range(5000):
        log("a line")
        with contextlib.suppress(Dropped):
            rig.send(packet[:22] + number.to_bytes(16, "big") + packet[38:])
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held < 50_000 and len(lines) == 20


SOUND = {
    "ddp": [ddp(0, A * 3), ddp(6, A, 0x50), ddp(0, A * 4, kind=0x1B)],
    "sacn": [sacn(1, A, sync_universe=7), sacn(3, A), sacn_sync(7)],
    "artnet": [*artnet(1, A), artnet(3, A * 85)[0]],
}


@pytest.mark.parametrize("protocol", SOUND)
@settings(max_examples=300)
@given(data=st.data())
def test_a_damaged_packet_is_used_or_dropped(protocol, data):
    rig = Rig(protocol, skip=data.draw(st.integers(0, 7)))
    for _ in range(4):
        packet = bytearray(data.draw(st.sampled_from(SOUND[protocol])))
        for _ in range(data.draw(st.integers(0, 3))):
            start = data.draw(st.integers(0, min(len(packet), 130)))
            stop = start + data.draw(st.sampled_from((1, 2, 999)))
            packet[start:stop] = data.draw(st.binary(max_size=2))
        with contextlib.suppress(Dropped):
            rig.send(bytes(packet))
    rig.wait(9)
    assert {len(frame) for frame in rig.frames} <= {18, 24}

# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""sk6812 doctor, on fake file trees."""

import json
import os

import pytest

PI4 = "Raspberry Pi 4 Model B Rev 1.4"
CONFIG = "/boot/firmware/config.txt"
PINNED = "core_freq=500\ncore_freq_min=500\n"


@pytest.fixture
def doctor(sk6812, tmp_path):
    """The findings by name, for a board with ``files``; None takes a usual file away."""

    def run(files, *options, model=PI4):
        usual = {
            "/proc/device-tree/model": model and model + "\0",
            "/dev/spidev0.0": "",
            "/sys/module/spidev/parameters/bufsiz": "4096\n",
            CONFIG: "dtparam=spi=on\n" + PINNED,
        }
        for name, content in {**usual, **files}.items():
            if content is not None:
                path = tmp_path / name[1:]
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content.encode() if isinstance(content, str) else content)
        before = {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}
        result = sk6812("doctor", "--root", tmp_path, "--json", *options)
        assert before == {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}
        findings = {finding["check"]: finding for finding in json.loads(result.stdout)["findings"]}
        assert result.returncode == any(f["status"] == "problem" for f in findings.values())
        return findings

    return run


def cure(finding):
    assert finding["status"] == "problem"
    return finding["file"], finding["lines"]


def test_a_healthy_pi(doctor):
    findings = doctor({}, "--pixels", 300)
    assert [finding["status"] for finding in findings.values()] == ["ok"] * 5
    assert "enough for 320 pixels" in findings["bufsiz"]["message"]


def test_a_pc_is_unknown_and_told_what_works(doctor):
    files = dict.fromkeys(("/dev/spidev0.0", CONFIG, "/sys/module/spidev/parameters/bufsiz"))
    findings = doctor(files, model=None)
    assert {finding["status"] for finding in findings.values()} == {"unknown"}
    assert "sk6812 run" in findings["spi"]["message"]


def test_spi_is_off(doctor):
    files = {"/dev/spidev0.0": None, "/dev/spidev10.0": "", CONFIG: "#dtparam=spi=on\n"}
    assert cure(doctor(files)["spi"]) == (CONFIG, ["[all]", "dtparam=spi=on"])
    assert "reboot" in doctor({**files, CONFIG: "dtparam=audio=on,spi=on"})["spi"]["message"]
    assert cure(doctor(files, "--spi", "/dev/spidev1.2")["spi"])[1][1] == "dtoverlay=spi1-3cs"


def test_no_permission(doctor, monkeypatch, tmp_path):
    doctor({})
    monkeypatch.setattr(os, "access", lambda path, mode: "spidev" not in str(path))
    device = tmp_path / "dev/spidev0.0"
    device.chmod(0o600)
    assert cure(doctor({})["permission"])[0] == "/etc/udev/rules.d/90-spidev.rules"
    device.chmod(0o660)
    if os.geteuid() == 0:
        os.chown(device, 0, 1)
    assert cure(doctor({})["permission"]) == (None, [f"sudo usermod -aG {device.group()} $USER"])


def test_bufsiz(doctor):
    assert doctor({}, "--pixels", 320)["bufsiz"]["status"] == "ok"
    assert doctor({}, "--pixels", 321)["bufsiz"]["status"] == "problem"
    finding = doctor({}, "--pixels", 1024)["bufsiz"]
    assert cure(finding) == ("/boot/firmware/cmdline.txt", ["spidev.bufsiz=16384"])
    finding = doctor({}, "--pixels", 1024, "--chip", "SK6812RGBW", model="Radxa ROCK 4")["bufsiz"]
    assert cure(finding) == ("/etc/modprobe.d/spidev.conf", ["options spidev bufsiz=20480"])


@pytest.mark.parametrize(
    ("model", "lines"),
    [
        (PI4, ["core_freq=500", "core_freq_min=500"]),
        ("Raspberry Pi 400 Rev 1.0", ["core_freq=500", "core_freq_min=500"]),
        ("Raspberry Pi Compute Module 4 Rev 1.0", ["core_freq=500", "core_freq_min=500"]),
        ("Raspberry Pi 3 Model B Plus Rev 1.3", ["core_freq=250"]),
        ("Raspberry Pi Zero W Rev 1.1", ["core_freq=250"]),
        ("Raspberry Pi Zero 2 W Rev 1.0", ["core_freq=250"]),
        ("Raspberry Pi 2 Model B Rev 1.1", None),
        ("Raspberry Pi 5 Model B Rev 1.0", None),
    ],
)
def test_an_unpinned_core_clock_and_that_its_cure_works(doctor, model, lines):
    text = "[none]\n"
    if lines:
        assert cure(doctor({CONFIG: text}, model=model)["core clock"]) == (
            CONFIG,
            ["[all]", *lines],
        )
        text += "\n".join(["[all]", *lines])
    assert doctor({CONFIG: text}, model=model)["core clock"]["status"] == "ok"


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("core_freq=500\n#core_freq_min=500", "problem"),
        ("core_freq_min=500 # pinned\r\n", "ok"),
        (f"[pi4]\n{PINNED}", "ok"),
        (f"[pi3]\n{PINNED}", "problem"),
        (f"[cm4]\n{PINNED}", "problem"),
        (f"[pi3]\n[pi4]\n{PINNED}", "ok"),
        (f"[none]\n[pi4]\n{PINNED}", "problem"),
        (f"{PINNED}core_freq_min=200", "problem"),
        (f"{PINNED}[pi5]\ncore_freq_min=200", "ok"),
        (f"[gpio4=1]\n{PINNED}", "unknown"),
        ("force_turbo=1", "ok"),
        ("core_freq_min=500\nhdmi_enable_4kp60=1", "problem"),
        ("include pinned.txt", "ok"),
        ("[pi3]\ninclude pinned.txt", "problem"),
        ("include absent.txt", "problem"),
        ("include config.txt", "unknown"),
        (PINNED.encode("utf-16"), "unknown"),
        (None, "unknown"),
    ],
)
def test_config_txt_is_read_as_the_firmware_reads_it(doctor, text, status):
    files = {CONFIG: text, "/boot/firmware/pinned.txt": PINNED}
    assert doctor(files)["core clock"]["status"] == status


def test_both_locations(doctor):
    assert (
        cure(doctor({CONFIG: None, "/boot/config.txt": ""})["core clock"])[0] == "/boot/config.txt"
    )
    assert doctor({"/boot/config.txt": "The file has moved"})["core clock"]["status"] == "ok"


def test_the_second_bus_has_no_dma(doctor):
    finding = doctor({"/dev/spidev1.0": ""}, "--spi", "/dev/spidev1.0")["dma"]
    assert finding["status"] == "problem" and "no DMA" in finding["message"]
    assert "Avoid /dev/spidev1.0: no DMA" in doctor({})["dma"]["message"]


def test_the_readable_report(doctor, sk6812, tmp_path):
    doctor({CONFIG: ""}, model=PI4 + " [bold]\x1b[2J")
    out = sk6812("doctor", "--root", tmp_path, columns=30).stdout
    assert f"In {CONFIG}:\n    [all]\n    core_freq=500\n" in out
    assert "[bold]" in out and "\x1b" not in out

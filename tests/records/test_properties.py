import io
import random

import numpy as np
import openpyxl
import pytest

from pierfibre.conventions import InputError
from pierfibre.records import Record, RecordStore, export_records, read_record

SCRAPS = [*(bytes([byte]) for byte in b'\n ,;.-"0\t\0\xff'), b"1e308", b"nan", b"9" * 400, "速".encode()]


def mutated(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        # Half of the changes fall in the header.
        at = chance.randrange(min(len(data), chance.choice([500, len(data)])) + 1)
        end = at + chance.choice([0, 1, 1, 5, 60, len(data)])
        data[at:end] = chance.choice([b"", chance.choice(SCRAPS), data[at:end] * 2, chance.randbytes(1)])
    return bytes(data)


@pytest.mark.parametrize("seed", range(20))
def test_writing_then_reading_gives_the_same_record(tmp_path, seed):
    chance = np.random.default_rng(seed)
    values = chance.normal(size=chance.integers(2, 600)) * 10 ** chance.uniform(-3, 3)
    name = "".join(chance.choice(list("神戸ab/%=.\\:*1"), size=6))
    record = Record(name, chance.choice([0.01, 0.005, 0.02, 1 / 128, 1 / 300, 0.0123]), values).scaled(-1.5)
    store = RecordStore(tmp_path / "store.h5")
    store.add([record])
    assert store.get(name).summary() == record.summary()
    csv, at2 = (read_record(export_records([record], tmp_path, form)[0]) for form in ("csv", "at2"))
    assert csv.dt_s == at2.dt_s == record.dt_s
    assert np.array_equal(store.get(name).acceleration_gal, record.acceleration_gal)
    assert np.array_equal(csv.acceleration_gal, record.acceleration_gal)
    assert at2.acceleration_gal == pytest.approx(record.acceleration_gal, rel=1e-7)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", ["at2", "jma", "knet", "csmip", "esm", "csv", "column", "five", "xlsx"])
def test_a_mutated_file_gives_a_record_or_a_clean_error(write, texts, motion, kind):
    stream = io.BytesIO()
    book = openpyxl.Workbook()
    for value in motion[:20]:
        book.active.append([value])
    book.save(stream)
    data = texts[kind].encode() if kind in texts else stream.getvalue()
    options = {"unit": "gal", "dt": 0.01} if kind in ("column", "five", "xlsx") else {}
    chance = random.Random(kind)
    refused = 0
    for _ in range(200):
        try:
            record = read_record(write(mutated(data, chance)), component="1", **options)
        except InputError as error:
            assert "wave.txt" in str(error)
            refused += 1
        else:
            assert np.isfinite(record.acceleration_gal).all()
    assert refused


def test_a_damaged_store_gives_the_true_record_or_a_clean_error(tmp_path, record):
    path = tmp_path / "store.h5"
    RecordStore(path).add([record])
    data = path.read_bytes()
    chance = random.Random(1)
    refused = 0
    for _ in range(300):
        at = chance.choice([index for index, byte in enumerate(data) if byte])
        path.write_bytes(data[:at] + chance.randbytes(4) + data[at + 4 :])
        try:
            (found,) = RecordStore(path).records()
        except InputError:
            refused += 1
        else:
            assert found.summary() == record.summary()
            assert np.array_equal(found.acceleration_gal, record.acceleration_gal)
    assert refused

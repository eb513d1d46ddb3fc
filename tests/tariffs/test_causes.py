"""The causes that libraries and the system give reach a Japanese reader in Japanese."""

import errno
import os
import re
from pathlib import Path
from typing import Literal
from uuid import UUID

import pytest
from pydantic import TypeAdapter, ValidationError

from tariffs import stored
from tariffs.causes import of_system, of_validation
from tariffs.errors import InputError
from tariffs.model import Tariff


def refusal(kind, value):
    with pytest.raises(ValidationError) as raised:
        TypeAdapter(kind).validate_python(value)
    return of_validation(raised.value.errors()[0])


def test_no_error_of_the_system_has_english_words():
    for code in errno.errorcode:
        assert not re.search("[a-z]", of_system(OSError(code, os.strerror(code))).render("ja"))


def test_a_rare_cause_keeps_its_words_in_english_and_its_code_in_both():
    cause = of_system(OSError(errno.EXDEV, "across devices"))
    assert (str(cause), cause.render("ja")) == ("EXDEV: across devices", "システムのエラー EXDEV")
    assert refusal(UUID, "あ").render("ja") == "「あ」は使えません。エラーの種類は uuid_parsing です"


@pytest.mark.parametrize(
    ("kind", "value", "japanese"),
    [
        (Literal[1, 2, 3], 4, "「4」は 1、2、3 のいずれでもありません"),
        (Literal["this or that", "b"], "c", "「c」は this or that、b のいずれでもありません"),
        (tuple[int, int], [1, 2, 3], "項目は 2 個までです"),
        (float, "あ", "「あ」は 1234.50 のような半角の数値ではありません"),
    ],
)
def test_a_refused_value(kind, value, japanese):
    assert refusal(kind, value).render("ja") == japanese


@pytest.mark.parametrize(
    ("text", "cause"), [("a: b: c", "記号の使い方"), ("a: [1, 2\nb: 3", "括弧"), ("a: \x7f", "制御文字")]
)
def test_bad_yaml(text, cause):
    with pytest.raises(InputError) as raised:
        stored.loads(text, Tariff, Path("約款"))
    message = raised.value.message.render("ja")
    assert cause in message and not re.search("[a-z]", message)

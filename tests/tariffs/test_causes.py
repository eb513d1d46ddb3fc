"""The causes that libraries and the system give reach a Japanese reader in Japanese."""

import errno
import os
import re
from typing import Literal
from uuid import UUID

import pytest
from pydantic import TypeAdapter, ValidationError

from tariffs.causes import of_system, of_validation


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

import pytest

from tests.verify.checks.samples import changed, only, statuses


def saying(sentence):
    return changed("(料金)", f"3 {sentence}\n(料金)")


@pytest.mark.parametrize(
    ("sentence", "wrong", "right"),
    [
        ("早取料金は窓口でも払えます。", "早取", "早収"),
        ("重量料金は使用量に比例します。", "重量料金", "従量料金"),
        ("基準単価料金は掲示します。", "基準単価料金", "基準単位料金"),
        ("「調整単価料金」とは毎月の単価をいいます。", "調整単価料金", "調整単位料金"),
        ("原料価格動変額は掲示します。", "原料価格動変額", "原料価格変動額"),
        ("「浴室暖房機」とは浴室を暖める機器をいい、浴室緩房機は届け出ます。", "浴室緩房機", "浴室暖房機"),
    ],
)
def test_a_near_miss(sentence, wrong, right):
    message = only(saying(sentence), "terminology", "warning")
    assert message.startswith(f'"{wrong}" (1×) is a near miss of "{right}"')


@pytest.mark.parametrize(
    "sentence",
    [
        "「暖房機器」とは部屋を暖める機器をいい、厨房機器や冷房機器を含みません。",
        "遅収料金、使用料金、基準料金、基準原料価格、原料価格変動分、料金算定期日は掲示します。",
        "「第一種契約料金」とは小口の料金をいい、第二種契約料金と区別します。",
        "支払期限と支払期日、単位料金と単位熱量、検針票と検針員は、それぞれ別のものです。",
    ],
)
def test_true_neighbours_are_left_alone(sentence):
    assert statuses(saying(sentence), "terminology") == ["pass"]


def test_a_harmless_variant_is_a_note():
    assert statuses(saying("ガスメーターは貸与し、ガスメータの交換も行います。"), "terminology") == [
        "note",
        "pass",
    ]

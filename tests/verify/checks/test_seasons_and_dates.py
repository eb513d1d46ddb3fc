import pytest

from tests.verify.checks.samples import changed, data, findings, only, statuses


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("から11月検針分", "から10月検針分", "No season holds November"),
        ("から11月検針分", "から12月検針分", "More than one season holds December"),
        ("当年1月までの平均原料価格でその他期", "当年1月までの平均原料価格で冬期", "for April names 冬期"),
    ],
)
def test_a_month_in_no_season_or_in_two(old, new, said):
    assert said in only(changed(old, new), "season-coverage", "error")


@pytest.mark.parametrize(
    "edit",
    [
        ("(料金)", "3 「冬期」とは11月検針分から3月検針分までをいいます。\n(料金)"),
        ("12月検針分から", "13月検針分から"),
    ],
)
def test_a_season_that_could_not_be_read_shows_here_too(edit):
    assert "error" in statuses(changed(*edit), "season-coverage")
    assert "error" in statuses(changed(*edit), "unread-figure")


def test_a_plan_for_part_of_the_year():
    winter = {"seasons": [{"months": [12, 1, 2]}]}
    defers = [{"topic": "other", "to": "基本約款"}]
    assert statuses(data(plans=[winter]), "season-coverage") == ["error"]
    assert statuses(data(plans=[winter], defers=defers), "season-coverage") == ["warning"]
    assert statuses(data(plans=[winter | {"deferred_months": range(3, 12)}]), "season-coverage") == ["pass"]


def test_plans_that_share_a_faulty_definition_get_one_finding():
    assert statuses(data(plans=[{"seasons": [{"months": [1]}]}] * 3), "season-coverage") == ["error"]


@pytest.mark.parametrize(
    ("old", "new", "status", "said"),
    [
        ("4月1日実施", "4月2日実施", "error", "cover gives 2021-04-02, but the 附則 gives 2021-04-01"),
        ("3月31日以前", "1月31日以前", "error", "not the day before"),
        ("4月1日から2021", "4月11日から2021", "error", "starts on 2021-04-11"),
        ("4月30日まで", "3月30日まで", "error", "before it starts"),
        ("4月30日まで", "9月30日まで", "warning", "one or two whole months"),
        ("4月30日まで", "4月31日まで", "error", "no such date as 2021年4月31日"),
        ("2021年4月1日実施", "2021年(令和4年)4月1日実施", "error", "era year and the western year differ"),
    ],
)
def test_dates_that_disagree(old, new, status, said):
    assert said in only(changed(old, new), "dates", status)


def test_a_date_in_both_calendars_is_sound():
    assert not findings(changed("2021年4月1日実施", "令和3年(2021年)4月1日実施"), "dates")


def test_a_transition_left_from_an_earlier_edition():
    text = changed("2021年4月1日実施", "2023年4月1日実施", "2021年4月1日から実施", "2023年4月1日から実施")
    assert "earlier edition" in only(text, "dates", "warning")


def test_a_date_given_once_is_not_a_pass():
    text = changed("1 この約款は、2021年4月1日から実施します。\n2", "1", "継続して", "")
    assert statuses(text, "dates") == ["skipped"]

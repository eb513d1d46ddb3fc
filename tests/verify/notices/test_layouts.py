"""Any layout of a right notice passes, with every figure checked; with any one spoilt, it does not."""

from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import yakkan
from tests.verify.notices import drawing
from tests.verify.notices.fictional import write_inputs

SAVERS = {
    "xlsx": (drawing.save_xlsx, 14),
    "csv": (drawing.save_csv, 14),
    "docx": (drawing.save_docx, 2),
    "pdf": (drawing.save_pdf, 2),
}


@pytest.mark.parametrize("kind", SAVERS)
def test_a_drawn_notice_passes_until_a_figure_is_spoilt_or_blanked(tmp_path, kind):
    source, _, prices = write_inputs(tmp_path)
    tariff, (save, tries) = yakkan.extract(source), SAVERS[kind]

    def check(blocks, apart):
        path = save(blocks, tmp_path / f"notice.{kind}", **({"apart": apart} if kind == "xlsx" else {}))
        return yakkan.rates(tariff, prices, against=path, plan="標準")

    @settings(max_examples=tries)
    @given(drawing.notices(), st.data())
    def run(notice, data):
        blocks, apart = notice
        places = drawing.places(blocks)
        right = check(blocks, apart)
        assert [each for each in right.comparisons if each.status != "match"] == []
        assert sum(each.quantity not in ("over", "up_to") for each in right.comparisons) == len(places)

        place = data.draw(st.sampled_from(places))
        slip = Decimal(data.draw(st.sampled_from(("0.01", "-0.01", "1", "-90"))))
        spoilt = drawing.with_cell(blocks, place, lambda figure: replace(figure, value=figure.value + slip))
        assert [each.difference for each in check(spoilt, apart).comparisons if each.status != "match"] == [
            slip
        ]
        assert check(drawing.with_cell(blocks, place, lambda figure: None), apart).exit_status == 1

    run()

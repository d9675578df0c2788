"""The case that each piece of detect is there for. The benchmark runs them without the piece."""

import ablation
import pytest


@pytest.mark.parametrize("piece", ablation.PIECES, ids=lambda piece: piece.name)
def test_the_case_of_each_piece(piece, request):
    if piece.needs_data:
        request.getfixturevalue("data")
    assert ablation.score(piece) >= piece.least

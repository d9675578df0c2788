"""The case that each piece of detect and track is there for. The benchmark takes the pieces out."""

import ablation
import ablation_track
import pytest

QUICK = [piece for piece in ablation_track.PIECES if piece.measure in ablation_track.QUICK]
CASES = {piece.measure: piece for piece in ablation.PIECES + QUICK}


@pytest.mark.parametrize("piece", CASES.values(), ids=lambda piece: piece.name)
def test_the_case_of_each_piece(piece, request):
    if piece.needs_data:
        request.getfixturevalue("data")
    assert ablation.score(piece) >= piece.least

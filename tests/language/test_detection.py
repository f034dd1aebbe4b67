import pytest

from editor.language.detection import another_language, detect_language


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("Stille Nacht, alles schläft", "de"),
        ("SILENT NIGHT, HOLY NIGHT", "en"),
        ("Frère Jacques, dormez-vous?", "fr"),
        ("Тихая ночь, дивная ночь", "ru"),
        ("月亮代表我的心", "zh"),
        ("사랑", "ko"),
        ("la " * 50, "und"),
        ("1 2 3", "und"),
        ("", "und"),
    ],
)
def test_detection(text, language):
    assert detect_language(text) == language


def test_a_near_relative_is_another_language():
    assert another_language("Noche de paz, noche de amor, todo duerme en derredor", ["it"]) == "es"


def test_a_known_language_is_not_another():
    assert another_language("Stille Nacht, alles schläft", ["en", "de"]) is None

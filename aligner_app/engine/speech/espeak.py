"""eSpeak NG's rules for reading text aloud, through the library that `espeakng-loader` bundles."""

import ctypes
import re
import threading
import unicodedata
from functools import cache, lru_cache

_SYNCHRONOUS = 2  # AUDIO_OUTPUT_SYNCHRONOUS: no sound device is opened
_DO_NOT_EXIT = 0x8000
_UTF8 = 1
_IPA_WITH_SPACES = 0x02 | ord(" ") << 8
_LONGEST_WORD = 100  # the library has buffers of a fixed size
_VOICES = {"en": "en-us", "zh": "cmn-latn-pinyin", "no": "nb", "nn": "nb", "pt": "pt-br", "fr": "fr-fr"}
_STRESS_TONE_OR_SWITCH = re.compile(r"\([\w-]+\)|[ˈˌ\d_.-]")

lock = threading.RLock()  # the library has one voice for the whole process
_chosen = ""


class _Voice(ctypes.Structure):
    """The head of `espeak_VOICE`. `languages` opens with a byte that gives the priority."""

    _fields_ = [("name", ctypes.c_char_p), ("languages", ctypes.c_char_p), ("identifier", ctypes.c_char_p)]


@cache
def library() -> ctypes.CDLL:
    import espeakng_loader

    loaded = ctypes.CDLL(espeakng_loader.get_library_path())
    loaded.espeak_TextToPhonemes.restype = ctypes.c_char_p
    loaded.espeak_ListVoices.restype = ctypes.POINTER(ctypes.POINTER(_Voice))
    if loaded.espeak_Initialize(_SYNCHRONOUS, 0, espeakng_loader.get_data_path().encode(), _DO_NOT_EXIT) <= 0:
        raise OSError("eSpeak NG cannot load its data")
    return loaded


@cache
def _voice_files() -> dict[str, str]:
    files: dict[str, str] = {}
    with lock:
        for entry in library().espeak_ListVoices(None):
            if not entry:
                break
            files.setdefault(entry.contents.languages[1:].decode(), entry.contents.identifier.decode())
    return files


def voice_for(language: str) -> str | None:
    return _voice_files().get(_VOICES.get(language, language))


def choose_voice(voice: str) -> None:
    """Call with `lock` held."""
    global _chosen
    if voice != _chosen and library().espeak_SetVoiceByName(voice.encode()) != 0:
        raise OSError(f"eSpeak NG cannot load the voice {voice}")
    _chosen = voice


@lru_cache(maxsize=50_000)
def ipa_phonemes(word: str, voice: str) -> tuple[str, ...]:
    """Without stress and tone, which a recogniser's choice of words does not keep."""
    text = ctypes.c_char_p(word[:_LONGEST_WORD].encode(errors="ignore"))
    clauses = []
    with lock:
        choose_voice(voice)
        while text.value:
            clauses.append(
                library().espeak_TextToPhonemes(ctypes.byref(text), _UTF8, _IPA_WITH_SPACES) or b""
            )
    spelled = unicodedata.normalize("NFC", b" ".join(clauses).decode(errors="ignore"))
    return tuple(_STRESS_TONE_OR_SWITCH.sub("", spelled).split())

"""Headings in both languages. Those of the forms are fixed here, and model-written; any other is translated."""

from django.utils import translation

from stations.words import Text

HEADINGS = {
    "Demo": "डेमो",
    "No.": "क्रम सं.",
    "Printed book": "मुद्रित पुस्तक",
    "Station": "स्टेशन",
    "Date and time": "दिनांक और समय",
    "Train": "गाड़ी",
    "Direction": "दिशा",
    "To": "की ओर",
    "Signal": "सिगनल",
    "Line": "लाइन",
    "Private number": "प्राइवेट नंबर",
    "Identification number": "पहचान संख्या",
    "Valid up to": "कहाँ तक मान्य",
    "Limits": "सीमाएँ",
    "Between stations": "स्टेशनों के बीच",
    "Km from": "कि.मी. से",
    "Km to": "कि.मी. तक",
    "Speed": "गति",
    "Cause": "कारण",
    "Total": "कुल",
    "Additions": "जोड़े गए",
    "Deletions": "हटाए गए",
    "Record foil": "अभिलेख प्रति",
    "Crew foil": "कर्मी दल प्रति",
    "Station master": "स्टेशन मास्टर",
    "Station stamp": "स्टेशन की मुहर",
    "Loco pilot": "लोको पायलट",
    "Train manager": "ट्रेन मैनेजर",
    "Confirmed before issue": "जारी करने से पहले पुष्टि की गई",
    "Undertaken by the signature below": "नीचे के हस्ताक्षर द्वारा प्रमाणित",
    "Reprint": "पुनर्मुद्रण",
    "Cancelled": "रद्द",
    "Collected": "वापस लिया गया",
    "Used": "उपयोग हो चुका",
    "Office copy: not an authority": "कार्यालय प्रति: प्राधिकार नहीं",
}


def both(heading: Text | str) -> dict[str, str]:
    """A heading for ``bilingual`` in ``base.typ``. Its Hindi is empty if there is none."""
    english = heading.english if isinstance(heading, Text) else heading
    with translation.override("hi"):
        hindi = HEADINGS.get(english) or (str(heading) if isinstance(heading, Text) else translation.gettext(heading))
    return {"en": english, "hi": "" if hindi == english else hindi}

"""The translations in locale/, read without the gettext tools."""

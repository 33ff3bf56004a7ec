"""Numbers for people to read."""

from certify.cli.summary import shorten


def figure(number: int) -> str:
    """Exact while that is easy to read, and then rounded up, so that a bound stays true.

    >>> figure(9521), figure(12 * 10**23)
    ('9,521', '1.2e24')
    """
    return f"{number:,}" if number < 10**12 else shorten(number)

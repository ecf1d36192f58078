class InputError(ValueError):
    """Bad input, or an orbit that does not exist."""


class RunError(RuntimeError):
    """A run that began and cannot go on."""


class SpinorbitWarning(UserWarning):
    """A reason why a result may not be what was meant, or may be physically wrong."""

"""Why a service refuses. Bad values are an `InputError` instead."""

from fieldqa.model.errors import Refused
from fieldqa.model.messages import Message


class NotFound(Refused):
    """It does not exist, or it is in a project that the user is not in. The two look the same."""

    def __init__(self, message: Message | None = None) -> None:
        super().__init__(message or Message("There is nothing here, or it is in a project that you are not in."))


class Forbidden(Refused):
    def __init__(self, message: Message | None = None) -> None:
        super().__init__(message or Message("Your role in this project does not allow this. Ask its administrator."))


class Conflict(Refused):
    """It clashes with what is stored."""

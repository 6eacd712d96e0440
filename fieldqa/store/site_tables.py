"""What belongs to the site and is not evidence: accounts, settings, product files and work in progress."""

from datetime import datetime

from sqlalchemy import LargeBinary
from sqlmodel import Field, SQLModel

from fieldqa.store.tables import Json, json_field


class User(SQLModel, table=True):
    __tablename__ = "account"  # `user` is reserved in PostgreSQL

    id: str = Field(primary_key=True)
    username: str = Field(unique=True)
    name: str
    password_hash: str | None = None
    is_admin: bool = False
    disabled: bool = False
    language: str | None = None
    session_key: str  # changing it ends every session


class Member(SQLModel, table=True):
    """One role of one user in one project."""

    user_id: str = Field(primary_key=True)
    project_id: str = Field(primary_key=True, index=True)
    role: str = Field(primary_key=True)


class Token(SQLModel, table=True):
    id: str = Field(primary_key=True)
    user_id: str = Field(index=True)
    name: str
    digest: str = Field(unique=True)
    created_at: datetime
    revoked_at: datetime | None = None


class OneTimeLink(SQLModel, table=True):
    __tablename__ = "one_time_link"

    digest: str = Field(primary_key=True)
    user_id: str | None = None  # None makes the first administrator
    expires_at: datetime


class SignInAttempt(SQLModel, table=True):
    __tablename__ = "sign_in_attempt"

    id: str = Field(primary_key=True)
    key: str = Field(index=True)
    at: datetime


class Setting(SQLModel, table=True):
    key: str = Field(primary_key=True)
    value: str


class ProductFile(SQLModel, table=True):
    """An uploaded product, by the id of its edition. It is never changed or removed."""

    __tablename__ = "product_file"

    id: str = Field(primary_key=True)
    uploaded_at: datetime
    uploaded_by: str
    text: str


class Job(SQLModel, table=True):
    """Long work, whose progress any app server can show."""

    id: str = Field(primary_key=True)
    project_id: str | None = None
    user_id: str
    kind: str
    status: str = "running"  # or done, failed
    done: int = 0
    total: int = 0
    updated_at: datetime
    result: Json = json_field()  # of a failed job: {"errors": [a Message's JSON, ...]}


class JobChunk(SQLModel, table=True):
    """Entries that have been accepted but are not in the journal yet."""

    __tablename__ = "job_chunk"

    job_id: str = Field(primary_key=True)
    number: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    data: bytes = Field(sa_type=LargeBinary)


class TempFile(SQLModel, table=True):
    """An upload that waits to be confirmed, or a download that waits to be fetched."""

    __tablename__ = "temp_file"

    id: str = Field(primary_key=True)
    project_id: str
    user_id: str
    name: str
    created_at: datetime
    data: bytes = Field(sa_type=LargeBinary)

"""The least that a Flask and SQLModel app could do with a record: one insert, committed as durably as ours."""

import os
import threading
from contextlib import nullcontext
from uuid import uuid4

from flask import Flask, request
from sqlalchemy import JSON, event
from sqlmodel import Field, Session, SQLModel, create_engine


class Record(SQLModel, table=True):
    id: str = Field(primary_key=True)
    tag: str
    detail: str
    values: dict[str, str] = Field(sa_type=JSON)


engine = create_engine(os.environ["BARE_DATABASE_URL"].replace("postgresql:", "postgresql+psycopg:"), pool_size=8)
turn = nullcontext()
if engine.name == "sqlite":
    turn = threading.Lock()  # left to SQLite's own sleeps, waiting writers would be slower

    @event.listens_for(engine, "connect")
    def configure(connection, record):
        connection.execute("PRAGMA journal_mode=WAL")
        connection.execute("PRAGMA synchronous=FULL")


SQLModel.metadata.create_all(engine)
app = Flask(__name__)


@app.get("/")
def ready():
    return {}


@app.post("/records")
def add():
    record_id = str(uuid4())
    record = Record(id=record_id, **request.get_json())
    with turn, Session(engine) as session:
        session.add(record)
        session.commit()
    return {"id": record_id}, 201

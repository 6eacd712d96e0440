"""A Datasette plugin: the durability that fieldqa has, whatever this SQLite's default, and like it no access log."""

import logging

from datasette import hookimpl


@hookimpl
def prepare_connection(conn):
    conn.execute("PRAGMA synchronous=FULL")
    logging.disable(logging.INFO)

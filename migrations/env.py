"""Alembic runs this on the connection that fieldqa hands it, inside fieldqa's transaction."""

from alembic import context

from fieldqa.store.migrate import METADATA

context.configure(connection=context.config.attributes["connection"], target_metadata=METADATA, render_as_batch=True)
with context.begin_transaction():
    context.run_migrations()

import pytest

from BeamWorkbench.formats.model import file_model
from BeamWorkbench.framing.settings.model_settings import Settings


@pytest.fixture
def read(tmp_path):
    """The model in a file of this name and these bytes."""

    def read(name, data, **settings):
        (tmp_path / name).write_bytes(data)
        return file_model(tmp_path / name, Settings(settings))

    return read

"""The classes that the run tells apart."""

from lungpress.datasets.manifest import Manifest
from lungpress.datasets.tasks import Tasks, WantedTasks, resolve_tasks
from stages.common import MANIFEST, section


def load_tasks() -> Tasks:
    return resolve_tasks(section("tasks", WantedTasks), Manifest.load(MANIFEST))

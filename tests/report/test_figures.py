import numpy as np
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from lungpress.report.figures import save_figure


def test_the_last_bits_of_the_layout_move_nothing(tmp_path, monkeypatch):
    def saved():
        figure = Figure(figsize=(6, 3))
        left, right = figure.subplots(1, 2)
        left.plot([0, 1])
        right.imshow(np.eye(3))
        save_figure(figure, tmp_path / "a.png", source="test")
        return [axes.get_position().bounds for axes in figure.axes], (tmp_path / "a.png").read_bytes()

    def execute_inexactly(engine, figure):
        execute(engine, figure)
        for axes in figure.axes:
            axes.set_position(np.add(axes.get_position(original=True).bounds, 1e-15))

    exact, execute = saved(), ConstrainedLayoutEngine.execute
    monkeypatch.setattr(ConstrainedLayoutEngine, "execute", execute_inexactly)
    assert saved() == exact

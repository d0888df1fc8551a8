"""Train one network with PyTorch, and hand over its weights as `models/network/layers.py` takes them."""

from collections.abc import Iterator
from itertools import islice

import torch
from torch import Tensor, nn

from lungpress.base.arrays import Array
from lungpress.models.network.ensemble import MOST_LOGIT
from lungpress.models.network.layers import BURSTS, LAYERS, PITCH_GROUPS, TONES, TRUNK
from lungpress.studies.shipping.lessons import Batch
from lungpress.studies.shipping.settings import Schedule


class TrainableNetwork(nn.Module):
    """`layers.forward`, with batch normalisation and dropout."""

    def __init__(self, dropout: float) -> None:
        super().__init__()
        self.dropout = nn.Dropout2d(dropout)
        self.convolutions = nn.ModuleDict(
            {
                name: nn.Conv2d(*layer[:4], layer.padding, (layer.dilation, 1), bias=name == "head")
                for name, layer in LAYERS.items()
            }
        )
        self.norms = nn.ModuleDict(
            {name: nn.BatchNorm2d(layer.outputs) for name, layer in LAYERS.items() if name != "head"}
        )

    def forward(self, tones: Tensor, bursts: Tensor) -> Tensor:
        """From batches of pictures to `(batch, steps, 2)` logits."""
        tones, bursts = tones.permute(0, 3, 1, 2), bursts.permute(0, 3, 1, 2)
        for name in TONES:
            tones = self._rectified(tones, name)
        for name in BURSTS:
            bursts = self._rectified(bursts, name)
        within = bursts.shape[2] // tones.shape[2], 1
        pitches = nn.functional.max_pool2d(tones, (1, tones.shape[3] // PITCH_GROUPS)).split(1, dim=3)
        pooled = nn.functional.max_pool2d(bursts, within), nn.functional.avg_pool2d(bursts, within)
        values = self._rectified(self.dropout(torch.cat([*pitches, *pooled], dim=1)), "join")
        for name in TRUNK:
            values = values + self._rectified(values, name)
        return self.convolutions["head"](self.dropout(values))[..., 0].transpose(1, 2)

    def export(self) -> dict[str, Array]:
        """Each normalisation is folded into its convolution."""
        weights = {}
        for name, layer in self.eval().convolutions.items():
            fused = nn.utils.fuse_conv_bn_eval(layer, self.norms[name]) if name in self.norms else layer
            state = fused.state_dict()
            weights[f"{name}.kernel"] = state["weight"].permute(2, 3, 1, 0).contiguous().numpy()
            weights[f"{name}.bias"] = state["bias"].numpy()
        return weights

    def _rectified(self, values: Tensor, name: str) -> Tensor:
        return self.norms[name](self.convolutions[name](values)).relu_()


def fit(batches: Iterator[Batch], schedule: Schedule, *, seed: int) -> dict[str, Array]:
    torch.set_num_threads(1)  # networks train side by side
    torch.manual_seed(seed)
    network = TrainableNetwork(schedule.dropout).to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=schedule.weight_decay, fused=True)
    rates = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, schedule.learning_rate, total_steps=schedule.updates, pct_start=0.15
    )
    for batch in islice(batches, schedule.updates):
        tones, bursts, spans, labels, weights = map(torch.from_numpy, batch)
        odds = network(tones, bursts).clamp(-MOST_LOGIT, MOST_LOGIT).exp()
        logits = (spans @ odds / spans.sum(dim=2, keepdim=True).clamp(min=1) + 1e-9).log()
        loss = nn.functional.binary_cross_entropy_with_logits(logits, labels, weights, reduction="sum")
        optimiser.zero_grad()
        (loss / len(tones)).backward()
        optimiser.step()
        rates.step()
    return network.export()

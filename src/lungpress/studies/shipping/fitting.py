"""Train one network with PyTorch, and hand over its weights as `models/network/layers.py` takes them."""

from collections.abc import Iterator
from itertools import islice

import torch
from torch import Tensor, nn
from torch.nn.functional import avg_pool2d, binary_cross_entropy_with_logits, max_pool2d, softplus

from lungpress.base.arrays import Array
from lungpress.models.network.ensemble import MAX_LOGIT
from lungpress.models.network.layers import PITCH_GROUPS, VERSION_2
from lungpress.studies.shipping.batches import Batch
from lungpress.studies.shipping.examples import HANDLING, PHASE_COS, POOR, VOICE
from lungpress.studies.shipping.settings import Schedule

BACKGROUND_DEVIATION = 0.15  # added to the background's level, in units of 17 dB
MARGIN = 4.0  # in logits


class TrainableNetwork(nn.Module):
    """`layers.forward`, with batch normalisation and dropout. With time last, it trains twice as fast."""

    def __init__(self, dropout: float) -> None:
        super().__init__()
        layers = VERSION_2.layers
        self.dropout = nn.Dropout2d(dropout)
        self.convolutions = nn.ModuleDict(
            {
                name: nn.Conv2d(
                    *layer[:2],
                    layer.kernel[::-1],
                    layer.stride[::-1],
                    layer.padding[::-1],
                    (1, layer.dilation),
                    bias="head" in name,
                )
                for name, layer in layers.items()
            }
        )
        self.norms = nn.ModuleDict(
            {name: nn.BatchNorm2d(layer.outputs) for name, layer in layers.items() if "head" not in name}
        )

    def forward(self, tones: Tensor, bursts: Tensor) -> Tensor:
        """From batches of spectrograms to `(batch, steps, tracks)`."""
        tones, bursts = (
            each.permute(0, 3, 2, 1).contiguous(memory_format=torch.channels_last) for each in (tones, bursts)
        )
        for name in VERSION_2.tones:
            tones = self._rectified(tones, name)
        for name in VERSION_2.bursts:
            bursts = self._rectified(bursts, name)
        within = 1, bursts.shape[3] // tones.shape[3]
        pitches = max_pool2d(tones, (tones.shape[2] // PITCH_GROUPS, 1)).split(1, dim=2)
        joined = torch.cat([*pitches, max_pool2d(bursts, within), avg_pool2d(bursts, within)], dim=1)
        values = self._rectified(self.dropout(joined.contiguous(memory_format=torch.channels_last)), "join")
        for name in VERSION_2.trunk:
            values = values + self._rectified(values, name)
        sounds = self.convolutions["head"](self.dropout(values))
        for name in VERSION_2.context:
            values = values + self._rectified(values, name)
        return torch.cat([sounds, self.convolutions["context_head"](values)], dim=1)[:, :, 0].transpose(1, 2)

    def export(self) -> dict[str, Array]:
        """Each normalisation is folded into its convolution."""
        weights = {}
        for name, layer in self.eval().convolutions.items():
            fused = nn.utils.fuse_conv_bn_eval(layer, self.norms[name]) if name in self.norms else layer
            state = fused.state_dict()
            weights[f"{name}.kernel"] = state["weight"].permute(3, 2, 1, 0).contiguous().numpy()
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
        tones, background, bursts, targets, weights, spans, labels, known = (
            torch.from_numpy(each).float() for each in batch
        )
        if schedule.mix_up:
            tones, bursts = _mixed(tones, bursts, labels, weights, targets, schedule.mix_up)
        background = background + BACKGROUND_DEVIATION * torch.randn(len(tones), 1)
        tracks = network(torch.stack([tones, tones / 2 + background[:, None]], dim=-1), bursts)
        loss = _sound_loss(tracks[..., :2], spans, labels, known, schedule.stretch_weight)
        loss = loss + schedule.track_weight * _track_loss(tracks[..., 2:], targets, weights)
        loss = loss + schedule.margin_weight * _margin_loss(tracks[..., :2], spans, labels, known, targets)
        optimiser.zero_grad()
        (loss / len(tones)).backward()
        optimiser.step()
        rates.step()
    return network.export()


def _mixed(
    tones: Tensor, bursts: Tensor, labels: Tensor, weights: Tensor, targets: Tensor, share: float
) -> tuple[Tensor, Tensor]:
    """Mix-up of powers: this share of the stretches get a normal, undisturbed one as a fainter background."""
    normal = (labels.sum(dim=(1, 2)) + targets[..., [VOICE, HANDLING, POOR]].sum(dim=(1, 2)) == 0).nonzero()[
        :, 0
    ]
    rows = ((torch.rand(len(tones)) < share) & (targets[:, 0, POOR] == 0)).nonzero()[:, 0]
    if len(normal) and len(rows):
        others, part = normal[torch.randint(len(normal), rows.shape)], torch.rand(len(rows), 1, 1) / 2
        for values in (tones, bursts[:, :, 0]):
            values[rows] = torch.lerp((2 * values[rows]).exp(), (2 * values[others]).exp(), part).log() / 2
        weights[rows] *= 1 - 2 * part
    return tones, bursts


def _sound_loss(
    logits: Tensor, spans: Tensor, labels: Tensor, weights: Tensor, stretch_weight: float
) -> Tensor:
    """A label says only that a sound is somewhere in its cycle, and so somewhere in the stretch."""
    odds = logits.clamp(-MAX_LOGIT, MAX_LOGIT).exp()
    pooled = (spans @ odds / spans.sum(dim=2, keepdim=True).clamp(min=1) + 1e-9).log()
    loss = binary_cross_entropy_with_logits(pooled, labels, weights, reduction="sum")
    present = (labels * weights).amax(dim=1) > 0
    known = (present | (labels.amax(dim=1) == 0)) & (weights.amax(dim=1) > 0)
    whole = binary_cross_entropy_with_logits(
        odds.mean(dim=1).log(), present.float(), known.float(), reduction="sum"
    )
    return loss + stretch_weight * whole


def _margin_loss(logits: Tensor, spans: Tensor, labels: Tensor, weights: Tensor, targets: Tensor) -> Tensor:
    """A made-up voice or rub must score far under a doubtful breath, or real ones would score over it."""
    absent = (spans.transpose(1, 2) @ (weights * (1 - labels)) > 0) & (spans.transpose(1, 2) @ labels == 0)
    disturbed = targets[..., [VOICE, HANDLING]].amax(dim=2, keepdim=True)
    return (softplus(logits + MARGIN) * absent * disturbed).sum() / logits.shape[1]


def _track_loss(tracks: Tensor, targets: Tensor, weights: Tensor) -> Tensor:
    steps, each, phase = tracks.shape[1], (..., slice(POOR)), (..., slice(PHASE_COS, None))
    loss = (
        binary_cross_entropy_with_logits(tracks[each], targets[each], weights[each], reduction="sum") / steps
    )
    logit, target, weight = (values[..., POOR].mean(dim=1) for values in (tracks, targets, weights))
    loss = loss + binary_cross_entropy_with_logits(logit, target, weight, reduction="sum")
    return loss + (weights[phase] * (tracks[phase] - targets[phase]) ** 2).sum() / steps

"""The network as the report lists it.

It lists 14 convolutions, though its text says 12. Pooling rounds up, and `width` scales every layer.
"""

from collections.abc import Sequence

import torch
from torch import Tensor, nn
from torch.nn import functional

from lungpress.models.cycles.labels import CLASSES

# Each convolution's kernel and maps, and the size of the pooling after it.
LAYERS = (
    ((7, 11), 128, 3),
    ((5, 5), 256, 2),
    ((1, 1), 256, 1),
    ((3, 3), 256, 2),
    ((1, 1), 512, 1),
    ((3, 3), 512, 2),
    ((1, 1), 512, 1),
    ((3, 3), 512, 1),
    ((1, 1), 512, 1),
    ((3, 3), 512, 2),
    ((1, 1), 1024, 1),
    ((3, 3), 1024, 1),
    ((1, 1), 1024, 1),
    ((3, 3), 1024, 2),
)
HIDDEN_UNITS, DROPOUT = 4096, 0.5
EARLY_LAYERS, GROUP = 4, 32  # these layers do three quarters of the work; they take so many inputs at once
FRAME_STEP = 12  # PyTorch prepares each convolution anew for each width, so widths are kept few


class Layer(nn.Module):
    """A convolution that keeps the size, pooling that rounds up, and ReLU."""

    def __init__(self, inputs: int, maps: int, kernel: tuple[int, int], pool: int, *, rows: int) -> None:
        super().__init__()
        self.convolution = nn.Conv2d(inputs, maps, kernel, padding="same")
        self.pool, self.reach = pool, kernel[1] // 2
        # He's scale, for the weights that meet the input rather than the border.
        nn.init.normal_(self.convolution.weight, std=(2 / (inputs * min(kernel[0], rows) * kernel[1])) ** 0.5)
        nn.init.zeros_(self.convolution.bias)

    def forward(self, x: Tensor) -> Tensor:
        weight = self.convolution.weight
        if x.shape[2] == 1:  # only the kernel's middle row meets the input
            weight = weight.narrow(2, weight.shape[2] // 2, 1)
        x = functional.conv2d(x, weight, self.convolution.bias, padding=(weight.shape[2] // 2, self.reach))
        return functional.relu(functional.max_pool2d(x, self.pool, ceil_mode=True) if self.pool > 1 else x)


class MfccNetwork(nn.Module):
    """Logits from `(coefficients, frames)` inputs, each padded with zeros to `shape`.

    Nearly half of a mean buffer is padding, which gives every input the same activations. The early layers
    compute those once a batch. The result is that of the plain network.
    """

    def __init__(self, shape: tuple[int, int], *, width: float) -> None:
        super().__init__()
        self.shape = shape
        blocks, inputs, (rows, frames) = [], 1, shape
        for kernel, full_maps, pool in LAYERS:
            maps = max(1, round(full_maps * width))
            blocks.append(Layer(inputs, maps, kernel, pool, rows=rows))
            inputs, rows, frames = maps, -(-rows // pool), -(-frames // pool)
        hidden = nn.Linear(inputs * rows * frames, max(1, round(HIDDEN_UNITS * width)))
        self.early, self.late = nn.ModuleList(blocks[:EARLY_LAYERS]), nn.Sequential(*blocks[EARLY_LAYERS:])
        self.head = nn.Sequential(
            nn.Flatten(), hidden, nn.ReLU(), nn.Dropout(DROPOUT), nn.Linear(hidden.out_features, len(CLASSES))
        )
        self.to(memory_format=torch.channels_last)

    def forward(self, inputs: Sequence[Tensor]) -> Tensor:
        blanks = [inputs[0].new_zeros(1, 1, *self.shape)]
        for block in self.early:
            blanks.append(block(blanks[-1]))
        order = sorted(range(len(inputs)), key=lambda index: inputs[index].shape[1])
        groups = [
            self._early([inputs[index] for index in order[start : start + GROUP]], blanks)
            for start in range(0, len(order), GROUP)
        ]
        return self.head(self.late(torch.cat(groups)))[torch.tensor(order).argsort()]

    def _early(self, inputs: list[Tensor], blanks: list[Tensor]) -> Tensor:
        frames = min(-(-inputs[-1].shape[1] // FRAME_STEP) * FRAME_STEP, self.shape[1])
        x = torch.stack([functional.pad(each, (0, frames - each.shape[1])) for each in inputs]).unsqueeze(1)
        for block, blank in zip(self.early, blanks, strict=False):
            differing = -(-(x.shape[3] + block.reach) // block.pool)  # frames of the output
            x = block(_widen(x, blank, differing * block.pool + block.reach))[..., :differing]
        return _widen(x, blanks[-1], blanks[-1].shape[3])


def _widen(x: Tensor, blank: Tensor, frames: int) -> Tensor:
    """`x`, continued with the padding's activations up to `frames` or their end."""
    rest = blank[..., x.shape[3] : frames].expand(len(x), -1, -1, -1)
    return torch.cat([x.permute(0, 2, 3, 1), rest.permute(0, 2, 3, 1)], dim=2).permute(0, 3, 1, 2)

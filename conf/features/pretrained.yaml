# @package _global_
# Adds a frozen encoder from Hugging Face. It needs `make setup-torch`, and the network on first use.
defaults:
  - default
  - _self_

embed:
  whisper:
    _target_: lungpress.models.features.encoder.Encoder
    model: openai/whisper-tiny

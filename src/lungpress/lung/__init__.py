"""The `.lung` codec. docs/codec.md explains it and docs/format.md specifies it."""

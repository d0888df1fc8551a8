"""The three experiments of Yadollahi, Moussavi and Yahampath's adaptive DCT paper."""

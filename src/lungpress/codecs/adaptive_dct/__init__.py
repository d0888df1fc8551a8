"""The adaptive DCT coder of Yadollahi, Moussavi and Yahampath, with a bitstream."""

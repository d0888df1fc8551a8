"""The reader of each format, and the rules that they share. `lungpress.audio.read` is their one caller.

What each format lets a reader check, and what it cannot tell:

WAV, AIFF, CAF, Wave64, AU
    The size of the samples, AIFF's count of frames, and a WAV file's `MD5 ` chunk. Not changed samples, a
    changed rate outside WAV, where a lost part was, or any loss if the size is zero or a pipe's placeholder.
    After samples of a wrong or missing size, a chunk with an unusual name is taken for sound in a pipe, or if
    it is over 64 kB.
FLAC
    Each frame's CRC and number, the length and the MD5. Not whole frames lost from the end of a stream that
    gives no length. In another container it keeps these checks, but for the MD5 in Ogg, which FFmpeg can
    write wrongly.
Ogg
    Each page's CRC and number, the last page's flag and timestamps. Not where within a page a gap is.
Matroska, WebM
    Structure, timestamps, the length and any CRC-32. Not changed sound without a CRC, as in WebM, or an
    encoder's delay that the header does not give, which stays in.
MP4, M4A
    Structure, timestamps, the length and the table of packets. Not changed sound, bytes put in among plain
    samples, or whole fragments lost from the end.
MP3
    Each frame's size and any CRC, and the length and CRC in a LAME header. A wrong LAME CRC is only a notice,
    since programs that change the volume leave it so. Without that header, as mostly in WAV: not changed
    sound, lost whole frames, or the encoder's delay of about 1,100 samples, which stays in.
Bare AAC
    Each frame's size. Not changed sound or lost whole frames. Its rare CRC is not checked.
AMR, VOC
    Only that it decodes.

Timestamps that only waver, as a browser's do, change nothing. A gap counts from 8 ms more than the wavering
around it (35 ms in an undamaged Ogg file), and in Vorbis from 1,024 samples more.
"""

"""Prints FreeType's glyphs: glyphs.py FONT SIZE BITS CHARACTERS.

Each line has a glyph's advance, and then x,y,level for each dot that is not off. y counts down
from the baseline, and a level is 1 or from 1 to 255.
"""

import sys

import freetype

path, size, bits, characters = sys.argv[1:]
face = freetype.Face(path)
if face.is_scalable:
    face.set_pixel_sizes(0, int(size))
target = freetype.FT_LOAD_TARGET_MONO if bits == "1" else freetype.FT_LOAD_TARGET_NORMAL
for character in characters:
    face.load_char(character, freetype.FT_LOAD_RENDER | target)
    glyph, bitmap = face.glyph, face.glyph.bitmap
    data, dots = bitmap.buffer, []
    for y in range(bitmap.rows):
        row = data[y * bitmap.pitch :]
        for x in range(bitmap.width):
            level = row[x // 8] >> (7 - x % 8) & 1 if bits == "1" else row[x]
            if level:
                dots.append(f"{x + glyph.bitmap_left},{y - glyph.bitmap_top},{level}")
    print(round(glyph.advance.x / 64), *dots)

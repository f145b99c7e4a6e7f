# Julia refuses both as it expands them, too.
@enumx Suit Club Heart Club
@enumx Byte::UInt8 Last=255 Beyond

@blockenum (Op, blocklength=8, numblocks=6)
@addinblock Op 1 push pop dup
@addinblock Op 3 jump call
@addinblock Op 2 plus minus times over mod

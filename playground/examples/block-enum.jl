@blockenum (Pet, blocklength=5, numblocks=3) cat=1 dog
@add Pet hare toad=11 newt

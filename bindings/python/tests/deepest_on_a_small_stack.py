"""A program of its own, as an overflow would end the whole test run."""

import threading

import sdcl

DEPTH, CHAIN = 127, 250
TEXT = (
    "".join("\t" * it + "k: {\n" for it in range(DEPTH))
    + ("\t" * DEPTH + "v (r0)\n")
    + "".join("\t" * it + "}\n" for it in reversed(range(DEPTH)))
    + "".join(f"r{it} (r{it + 1})\n" for it in range(CHAIN))
    + f"r{CHAIN} 1\n"
)


def work():
    value = sdcl.loads(TEXT)
    doc = sdcl.Document(sdcl.dumps(value))
    doc.set("k." * DEPTH + "v", 2)
    with doc.modify() as config:
        config["copy"] = config["k"]
    doc.query("$..v")
    sdcl.convert(TEXT, target="yaml")
    sdcl.diff(TEXT, doc).to_patch()
    sdcl.merge(TEXT, TEXT.replace("v (r0)", "v (r1)"), TEXT.replace("v (r0)", "v (r0)\nw 1"))
    list(sdcl.syntax_tree(TEXT).descendants())
    print("done")


threading.stack_size(64 << 10)
thread = threading.Thread(target=work)
thread.start()
thread.join()

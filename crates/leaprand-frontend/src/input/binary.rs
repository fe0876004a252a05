//! Files that are not text, told by their first bytes. None is opened: a pickle can run any code.

const PICKLE: &str = "this is a Python pickle, which is never opened here; if you trust it, export it with: python3 \
                      -c 'import json, pickle; print(json.dumps(pickle.load(open(\"FILE\", \"rb\")), default=lambda \
                      x: x.bit_generator.state if hasattr(x, \"bit_generator\") else x.tolist()))'";
const NPY: &str = "this is NumPy's .npy format; export it with: python3 -c 'import numpy; \
                   print(numpy.load(\"FILE\").tolist())'";
const NPZ: &str = "this is NumPy's .npz archive of .npy files; export one with: python3 -c 'import numpy; \
                   print(numpy.load(\"FILE\")[\"NAME\"].tolist())'";
const RDS: &str = "this is R's RDS format; export it with: Rscript -e 'dput(readRDS(\"FILE\"))'";
const RDATA: &str =
    "this is R's RData format; export an object with: Rscript -e 'load(\"FILE\"); dput(NAME)'";
const COMPRESSED: &str = "this is compressed, as R's RDS and RData files are; export an RDS file with: Rscript -e \
                          'dput(readRDS(\"FILE\"))', or else unpack it";
const ARCHIVE: &str = "this is a workbook or an archive; save it as CSV or plain text";
const HDF5_OR_PARQUET: &str = "this is an HDF5 or Parquet file; export its seeds as CSV or plain text";

/// Where the name of a zip archive's first member lies, at most.
const FIRST_MEMBER: usize = 200;

/// What the file is, and how to export it, if it is of a known binary kind.
pub(super) fn refusal(bytes: &[u8]) -> Option<&'static str> {
    let first_member_has =
        |name: &[u8]| bytes[..bytes.len().min(FIRST_MEMBER)].windows(name.len()).any(|at| at == name);
    Some(match bytes {
        // Protocols 0 and 1 have no mark, but a list or a dict begins in one way.
        [0x80, 2..=5, ..]
        | [b'(', b'l' | b'd', b'p', b'0' | b'1', b'\n', ..]
        | [b']' | b'}', b'q', 0 | 1, ..] => PICKLE,
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => NPY,
        [b'P', b'K', 3, 4, ..] if first_member_has(b".npy") => NPZ,
        [b'P', b'K', 3, 4, ..] if first_member_has(b".pkl") => PICKLE,
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => ARCHIVE,
        [b'X' | b'B', b'\n', 0..=3, 0, 0, ..] => RDS,
        // The text form of RDS gives its version, then R's own, and then the least R that reads it.
        [b'A', b'\n', b'2' | b'3', b'\n', _, _, _, _, _, _, b'\n', b'1', b'3' | b'9', ..] => RDS,
        [b'R', b'D', b'X' | b'A' | b'B', b'2' | b'3', b'\n', ..] => RDATA,
        // gzip, xz, bzip2 and zstd.
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', b'X', b'Z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => COMPRESSED,
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => COMPRESSED,
        [0x89, b'H', b'D', b'F', ..] | [b'P', b'A', b'R', b'1', ..] => HDF5_OR_PARQUET,
        _ => return None,
    })
}

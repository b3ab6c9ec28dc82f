//! Reads the paths out of git's index, in versions 2 to 4 of its format.
//!
//! The crates that read all of an index bring much of a git implementation with them.

/// The times, device, inode, mode, owner, group and size that start each entry.
const STAT_LEN: usize = 40;
const HAS_MORE_FLAGS: u16 = 0x4000;
/// No system opens a longer path, and version 4 could else repeat a huge one at no cost.
const LONGEST_PATH: usize = 4096;

pub(super) struct Index {
    pub(super) paths: Vec<Vec<u8>>,
    /// The hash of the file that has the other paths, if the index is split.
    pub(super) shared: Option<String>,
}

/// `None` if `bytes` are no index.
pub(super) fn parse(bytes: &[u8], hash_len: usize) -> Option<Index> {
    let rest = &mut bytes.strip_prefix(b"DIRC")?;
    let version = number(rest).filter(|it| (2..=4).contains(it))?;
    let (mut paths, mut path) = (Vec::new(), Vec::new());
    for _ in 0..number(rest)? {
        let len_before = rest.len();
        rest.split_off(..STAT_LEN + hash_len)?;
        if u16::from_be_bytes(take(rest)?) & HAS_MORE_FLAGS != 0 {
            take::<2>(rest)?;
        }
        // Version 4 says how much of the previous path to drop, and the others pad to eight bytes.
        path.truncate(if version == 4 { path.len().checked_sub(varint(rest)?)? } else { 0 });
        path.extend(rest.split_off(..rest.iter().position(|&it| it == 0)?)?);
        rest.split_off(..if version == 4 { 1 } else { 8 - (len_before - rest.len()) % 8 })?;
        paths.extend((path.len() <= LONGEST_PATH).then(|| path.clone()));
    }
    Some(Index { paths, shared: shared_index(rest, hash_len) })
}

fn shared_index(extensions: &mut &[u8], hash_len: usize) -> Option<String> {
    loop {
        let (name, len) = (take(extensions)?, number(extensions)?);
        let data = extensions.split_off(..len as usize)?;
        if name == *b"link" {
            return Some(data.get(..hash_len)?.iter().map(|it| format!("{it:02x}")).collect());
        }
    }
}

fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
    rest.split_off(..N)?.try_into().ok()
}

fn number(rest: &mut &[u8]) -> Option<u32> {
    take(rest).map(u32::from_be_bytes)
}

/// Seven bits a byte, the highest first. Each further byte also adds one, so no number has two forms.
fn varint(rest: &mut &[u8]) -> Option<usize> {
    let mut value = 0_usize;
    loop {
        let [byte] = take(rest)?;
        value += usize::from(byte & 0x7F);
        if byte < 0x80 {
            return Some(value);
        }
        value = value.checked_add(1)?.checked_mul(0x80)?;
    }
}

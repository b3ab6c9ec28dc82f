//! The size of a value, by which the limits are kept.

/// How large a value is once its shared parts are written out.
#[derive(Debug, Clone, Copy, Default)]
pub struct Size {
    /// How many values it has, itself included.
    pub values: u64,
    /// How many bytes its strings and keys have.
    pub text: u64,
    /// How many levels of containers it has, or had before a part was taken out.
    pub depth: usize,
}

impl Size {
    /// The size of a container with nothing in it.
    pub const EMPTY: Size = Size { values: 1, text: 0, depth: 1 };

    /// The size of a scalar with `text` bytes.
    pub fn scalar(text: usize) -> Size {
        Size { values: 1, text: text as u64, depth: 0 }
    }

    /// Counts in a part of a container, and its key of `key` bytes.
    pub fn insert(&mut self, key: usize, part: Size) {
        self.add(Size {
            text: part.text.saturating_add(key as u64),
            depth: part.depth + 1,
            ..part
        });
    }

    /// Counts in `other`, which is at the same level.
    pub fn add(&mut self, other: Size) {
        self.values = self.values.saturating_add(other.values);
        self.text = self.text.saturating_add(other.text);
        self.depth = self.depth.max(other.depth);
    }

    /// Counts out a part of a container, but not its key.
    pub fn remove(&mut self, part: Size) {
        self.values = self.values.saturating_sub(part.values);
        self.text = self.text.saturating_sub(part.text);
    }
}

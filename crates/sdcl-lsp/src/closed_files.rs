//! The files in the workspace's folders, which are checked from disk while they are not open.

use std::collections::{BTreeSet, HashMap};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use gen_lsp_types::PublishDiagnosticsParams;
use sdcl_ide::{FileId, Listing};

use crate::queue::Queue;

/// Each check reads and parses a whole file, so those wait for a pause in the typing.
const PAUSE: Duration = Duration::from_millis(150);
/// How often a search is asked whether it has ended.
const POLL: Duration = Duration::from_millis(10);
/// After a search, the next waits this many times as long as that one took.
const REST: u32 = 5;

#[derive(Default)]
pub(crate) struct ClosedFiles {
    listed: BTreeSet<FileId>,
    stale: Queue,
    /// What the client shows for each file, if that is anything.
    pub(crate) shown: HashMap<FileId, PublishDiagnosticsParams>,
    /// A folder may be a whole home directory, so another thread lists it.
    search: Option<JoinHandle<(Vec<FileId>, Duration)>>,
    next_search: Option<Listing>,
    rests_until: Option<Instant>,
    paused_until: Option<Instant>,
}

impl ClosedFiles {
    pub(crate) fn is_listed(&self, file: &FileId) -> bool {
        self.listed.contains(file)
    }

    pub(crate) fn is_searching(&self) -> bool {
        self.search.is_some()
    }

    /// Checks this file again, or the files in this folder.
    pub(crate) fn recheck(&mut self, file: &FileId) {
        let Some(path) = file.path() else { return };
        let is_inside = |it: &&FileId| it.path().is_some_and(|it| it.starts_with(path));
        for file in self.listed.range(file..).take_while(is_inside) {
            self.stale.push_back(file.clone());
        }
    }

    pub(crate) fn recheck_all(&mut self) {
        self.listed.iter().for_each(|it| self.stale.push_back(it.clone()));
    }

    /// Has the folders listed again, once any search that is under way has ended.
    pub(crate) fn relist(&mut self, listing: Listing) {
        self.next_search = Some(listing);
    }

    /// Lists no file any more, so that what the client shows is withdrawn.
    pub(crate) fn forget_all(&mut self) {
        (self.search, self.next_search) = (None, None);
        self.set_listed(BTreeSet::new());
    }

    pub(crate) fn pause(&mut self) {
        self.paused_until = Some(Instant::now() + PAUSE);
    }

    /// How long it is until [`next_stale`](Self::next_stale) may have work. `None` if it has none.
    pub(crate) fn wait(&self) -> Option<Duration> {
        if !self.stale.is_empty() {
            Some(time_until(self.paused_until))
        } else if self.search.is_some() {
            Some(POLL)
        } else {
            self.next_search.as_ref().map(|_| time_until(self.rests_until))
        }
    }

    /// A file to check, or one that is no longer listed.
    pub(crate) fn next_stale(&mut self) -> Option<FileId> {
        if let Some(Ok((files, took))) =
            self.search.take_if(|it| it.is_finished()).map(JoinHandle::join)
        {
            self.rests_until = Some(Instant::now() + took * REST);
            self.set_listed(files.into_iter().collect());
        }
        let may_search = self.search.is_none() && time_until(self.rests_until).is_zero();
        if let Some(listing) = self.next_search.take_if(|_| may_search) {
            let start = Instant::now();
            self.search =
                thread::Builder::new().spawn(move || (listing.files(), start.elapsed())).ok();
        }
        time_until(self.paused_until).is_zero().then(|| self.stale.pop())?
    }

    fn set_listed(&mut self, listed: BTreeSet<FileId>) {
        self.listed.symmetric_difference(&listed).for_each(|it| self.stale.push_back(it.clone()));
        self.listed = listed;
    }
}

fn time_until(moment: Option<Instant>) -> Duration {
    moment.map_or(Duration::ZERO, |it| it.saturating_duration_since(Instant::now()))
}

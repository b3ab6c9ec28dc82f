//! A layer as a provider for `figment`.

use figment::value::{Dict, Map};
use figment::{Metadata, Profile, Provider};

use super::{Input, Layer};

impl Layer {
    /// Makes each top-level section a `figment` profile. Otherwise all is in the default profile.
    pub fn nested(self) -> Layer {
        Layer { nested: true, ..self }
    }
}

impl Provider for Layer {
    fn metadata(&self) -> Metadata {
        match &self.input {
            Input::File(path) => Metadata::from("SDCL file", path.as_path()),
            Input::Text(_) => Metadata::named("SDCL text"),
        }
    }

    fn data(&self) -> figment::Result<Map<Profile, Dict>> {
        let data = match self.nested {
            true => self.load(),
            false => self.load().map(|dict| Profile::Default.collect(dict)),
        };
        data.map_err(|error| error.to_string().into())
    }
}

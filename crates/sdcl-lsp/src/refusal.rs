//! Why a message was not carried out, which a client gets as an error or as a line in its log.

use lsp_server::ErrorCode;

use crate::json::Json;

pub(crate) type Reply = Result<Json, Refusal>;

pub(crate) struct Refusal {
    pub(crate) code: ErrorCode,
    pub(crate) message: String,
}

impl Refusal {
    pub(crate) fn new(code: ErrorCode, message: impl Into<String>) -> Refusal {
        Refusal { code, message: message.into() }
    }
}

impl From<sdcl_hir::Error> for Refusal {
    fn from(error: sdcl_hir::Error) -> Refusal {
        let place = error.file().zip(error.position());
        let place = place.map_or(String::new(), |(file, at)| {
            format!(" ({}:{}:{})", file.name(), at.line, at.column)
        });
        let help = error.help().map_or(String::new(), |help| format!("; {help}"));
        Refusal::new(ErrorCode::RequestFailed, format!("{}{place}{help}", error.message()))
    }
}

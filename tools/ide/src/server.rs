//! A rust-analyzer process, and the little of LSP that it takes to ask it things.

use std::io::BufReader;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{env, iter, thread};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

/// How long the server may stay silent. It builds the macro before it answers anything.
const PATIENCE: Duration = Duration::from_secs(600);

pub struct Server {
    /// It exits when its input closes, at the latest with this process.
    process: Child,
    messages: Receiver<Message>,
    requests: i32,
}

impl Server {
    /// Starts the server on the package in `root`, and waits until it has loaded it.
    pub fn start(root: &Path) -> Self {
        let program = env::var("RUST_ANALYZER").unwrap_or_else(|_| "rust-analyzer".to_owned());
        let mut process = Command::new(&program)
            .current_dir(root)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap_or_else(|error| panic!("cannot run `{program}` (set RUST_ANALYZER): {error}"));
        let mut output = BufReader::new(process.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            iter::from_fn(|| Message::read(&mut output).ok()?).try_for_each(|it| sender.send(it))
        });
        let mut server = Self { process, messages, requests: 0 };
        server.initialize(root);
        server
    }

    fn initialize(&mut self, root: &Path) {
        let parameters = json!({
            "rootUri": uri(root),
            "capabilities": {
                "general": { "positionEncodings": ["utf-8"] },
                "textDocument": {
                    "hover": { "contentFormat": ["markdown"] },
                    "codeAction": {
                        "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [""] } },
                    },
                },
                "workspace": { "workspaceEdit": { "documentChanges": true } },
                "experimental": { "serverStatusNotification": true },
            },
            "initializationOptions": {
                // Without `cargo check`, every diagnostic is one that appears as one types.
                "checkOnSave": false,
                "cachePriming": { "enable": false },
                "hover": { "documentation": { "enable": false } },
            },
        });
        self.request("initialize", &parameters).expect("the server initializes");
        self.notify("initialized", &json!({}));
        loop {
            if let Message::Notification(Notification { method, params }) = self.receive()
                && method == "experimental/serverStatus"
                && params["quiescent"] == true
            {
                return assert_eq!(params["health"], "ok", "{}", params["message"]);
            }
        }
    }

    pub fn notify(&mut self, method: &str, parameters: &Value) {
        self.send(Notification::new(method.to_owned(), parameters));
    }

    /// The result of a request, or the message with which the server refused it.
    pub fn request(&mut self, method: &str, parameters: &Value) -> Result<Value, String> {
        const ASK_AGAIN: [i32; 2] =
            [ErrorCode::ContentModified as i32, ErrorCode::ServerCancelled as i32];
        loop {
            self.requests += 1;
            self.send(Request::new(self.requests.into(), method.to_owned(), parameters));
            match self.response().response_result {
                Err(error) if ASK_AGAIN.contains(&error.code) => {}
                result => return result.map_err(|error| error.message),
            }
        }
    }

    fn response(&mut self) -> Response {
        loop {
            if let Message::Response(response) = self.receive() {
                return response;
            }
        }
    }

    fn receive(&mut self) -> Message {
        self.messages.recv_timeout(PATIENCE).expect("rust-analyzer has exited or hangs")
    }

    fn send(&mut self, message: impl Into<Message>) {
        let input = self.process.stdin.as_mut().unwrap();
        message.into().write(input).expect("rust-analyzer has exited");
    }
}

pub fn uri(path: &Path) -> String {
    format!("file://{}", path.display())
}

//! Tells Jupyter how to start the kernel.

use std::io;
use std::path::PathBuf;

use serde_json::json;

/// The user's Jupyter folder, by the rules of `jupyter --data-dir`.
fn data_folder() -> Option<PathBuf> {
    match std::env::var_os("JUPYTER_DATA_DIR").filter(|folder| !folder.is_empty()) {
        Some(folder) => Some(folder.into()),
        None if uses_platform_folders() => {
            Some(dirs::data_local_dir()?.join(if cfg!(any(windows, target_os = "macos")) {
                "Jupyter"
            } else {
                "jupyter"
            }))
        }
        None if cfg!(target_os = "macos") => Some(dirs::home_dir()?.join("Library/Jupyter")),
        None => Some(dirs::data_dir()?.join("jupyter")),
    }
}

fn uses_platform_folders() -> bool {
    let is_off =
        |value: &str| ["no", "n", "false", "off", "0", "0.0"].iter().any(|off| off.eq_ignore_ascii_case(value));
    std::env::var_os("JUPYTER_PLATFORM_DIRS").is_some_and(|value| !is_off(&value.to_string_lossy()))
}

fn own_path() -> io::Result<String> {
    let path = std::env::current_exe()?.into_os_string();
    path.into_string().map_err(|_| io::Error::other("the path of this program is not Unicode"))
}

/// Registers this very program, or the `launcher` that started it, and returns the folder of the registration.
pub fn install(launcher: Option<&[String]>) -> io::Result<PathBuf> {
    let folder = data_folder().ok_or_else(|| io::Error::other("there is no home folder; set JUPYTER_DATA_DIR"))?;
    let folder = folder.join("kernels").join("adjoin");
    let mut command = match launcher {
        Some(launcher) => launcher.to_vec(),
        None => vec![own_path()?],
    };
    command.extend(["--kernel", "{connection_file}"].map(String::from));
    let specification = json!({
        "argv": command,
        "display_name": "adjoin",
        "language": "adjoin",
        "interrupt_mode": "message",
    });
    std::fs::create_dir_all(&folder)
        .and_then(|()| std::fs::write(folder.join("kernel.json"), format!("{specification:#}\n")))
        .map_err(|error| io::Error::other(format!("{}: {error}", folder.display())))?;
    Ok(folder)
}

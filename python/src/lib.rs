//! `adjoin._native`, whose types are in `adjoin/_native.pyi`.

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::sync::Mutex;
    use std::time::Duration;

    use pyo3::exceptions::{PyRuntimeError, PyValueError};
    use pyo3::prelude::*;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyclass(frozen)]
    struct Engine(Mutex<adjoin::__PythonSession>);

    #[pymethods]
    impl Engine {
        #[new]
        fn new(seed: Option<u64>, timeout: Option<f64>) -> PyResult<Engine> {
            let duration = |seconds| {
                let duration = Duration::try_from_secs_f64(seconds).ok().filter(|duration| !duration.is_zero());
                duration.ok_or_else(|| PyValueError::new_err("the timeout must be a positive number of seconds"))
            };
            Ok(Engine(Mutex::new(adjoin::__PythonSession::new(seed, timeout.map(duration).transpose()?))))
        }

        /// Other Python threads run meanwhile. What a signal's handler raises ends the statement, and is raised here.
        fn run(&self, python: Python, text: &str) -> PyResult<String> {
            python.detach(|| {
                let busy = |_| PyRuntimeError::new_err("this session is already computing; give each thread its own");
                let mut session = self.0.try_lock().map_err(busy)?;
                let mut raised = None;
                let reports = session.run(text, &mut || {
                    raised = raised.take().or_else(|| Python::try_attach(|python| python.check_signals().err())?);
                    raised.is_some()
                });
                raised.map_or(Ok(reports), Err)
            })
        }
    }

    #[pyfunction]
    fn main(python: Python, launcher: Vec<String>, arguments: Vec<OsString>) -> u8 {
        python.detach(|| adjoin::__python_main(&launcher, arguments))
    }
}

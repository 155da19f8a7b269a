@echo off
rem Runs the command line on Windows. Delayed expansion would drop each ! from the arguments.
setlocal EnableExtensions DisableDelayedExpansion
rem Started from a network share, cmd moves to the Windows folder, where no file of the user's is.
if /i not "%CD%"=="%SystemRoot%" goto java
echo The current folder is %CD%, as it is after a start from a network share. Go there with pushd, or map a drive. 1>&2
exit /b 2
:java
rem Java reads its arguments in a code page that changes some signs. A variable keeps them.
set DGP_LINE=%*
set "DGP_JAVA=java.exe"
rem JAVA_HOME is often set with quotation marks in it, or left over from a Java that is gone.
if not defined JAVA_HOME goto run
set DGP_HOME=%JAVA_HOME:"=%
if exist "%DGP_HOME%\bin\java.exe" set "DGP_JAVA=%DGP_HOME%\bin\java.exe"
:run
"%DGP_JAVA%" -XX:MaxRAMPercentage=60 -XX:FreqInlineSize=50 -XX:InlineSmallCode=600 %DGP_JAVA_OPTS% -cp "%~dp0lib\*" org.dgpnodes.cli.Main %*
set "DGP_EXIT=%ERRORLEVEL%"
if "%DGP_EXIT%"=="9009" echo Java was not found. Install Java 17 or later, or set JAVA_HOME to the one in KNIME. 1>&2
exit /b %DGP_EXIT%

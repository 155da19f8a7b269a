@echo off
rem Runs the command line on Windows.
setlocal
set "DGP_JAVA=java"
if defined JAVA_HOME set "DGP_JAVA=%JAVA_HOME%\bin\java"
"%DGP_JAVA%" --add-modules=jdk.incubator.vector -XX:MaxRAMPercentage=60 %DGP_JAVA_OPTS% -cp "%~dp0lib\*" org.dgpnodes.cli.Main %*
exit /b %ERRORLEVEL%

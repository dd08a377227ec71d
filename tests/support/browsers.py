import os
import shutil

from playwright.sync_api import sync_playwright

SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
PLAIN_PAINTING = ["--disable-gpu-compositing", "--disable-gpu-rasterization"]
"""Painting whole pages through the software GPU as well would double Chromium's work."""
ADDRESS_BAR_PAGES = "WebUIOmniboxPopup,WebUIOmniboxAimPopup"
"""Chromium loads these for every window, though nobody sees them, and takes a second over it."""
UNWANTED_BY_PLAYWRIGHT = (
    "AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,"
    "DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay,"
    "MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch,"
    "ThirdPartyStoragePartitioning"
)
"""Chromium heeds only the last list of features to disable, so ours repeats Playwright's."""


def launch_chromium(playwright):
    """The system's Chromium if there is one, else Playwright's own."""
    names = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
    found = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    features = f"--disable-features={ADDRESS_BAR_PAGES},{UNWANTED_BY_PLAYWRIGHT}"
    flags = [*SOFTWARE_WEBGL, *PLAIN_PAINTING, features]
    return playwright.chromium.launch(executable_path=found, args=flags)


if __name__ == "__main__":  # scripts/test asks whether there is one that starts
    with sync_playwright() as playwright:
        launch_chromium(playwright).close()

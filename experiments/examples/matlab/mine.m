function restored = mine(observed, kernel, parameters, context)
% A method for reproduce, for MATLAB and Octave. Replace the body with yours.
% This one is Tikhonov deblurring that refills the black and white pixels from its own estimate.
%
% In observed and in restored, black is 0 and white is 1. The fields of parameters come from mine.yaml.
% context may be left out: context.report draws the convergence curves, and context.boundary is 'periodic' or 'open'.
  [height, width] = size(observed);
  padded = zeros(height, width);
  padded(1:size(kernel, 1), 1:size(kernel, 2)) = kernel;
  blur = fft2(circshift(padded, -floor(size(kernel) / 2)));
  [across, down] = meshgrid((0:width - 1) / width, (0:height - 1) / height);
  laplacian = 4 - 2 * cos(2 * pi * down) - 2 * cos(2 * pi * across);
  inverse = conj(blur) ./ (abs(blur) .^ 2 + parameters.weight * laplacian);

  impulses = observed == 0 | observed == 1;
  filled = observed;
  filled(impulses) = 0.5;
  for step = 1:20
    spectrum = inverse .* fft2(filled);
    restored = real(ifft2(spectrum));
    blurred = real(ifft2(blur .* spectrum));
    filled(impulses) = blurred(impulses);
    context.report(restored);
  end
end

import type { Locals } from '../../negotiation/index.ts';
import type { Target } from '../../staff/uploads/targets.ts';
import { uploadControl } from '../../models/admin/upload-permit.ts';
import { findStaff } from './access.ts';
import { issueFormKey } from './form-keys.ts';

const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte'];

function writeSize(bytes: number, locale: string): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), UNITS.length - 1);
  const unitDisplay = power === 0 ? 'long' : 'short';
  return (bytes / 1024 ** power).toLocaleString(locale, {
    style: 'unit',
    unit: UNITS[power],
    unitDisplay,
    maximumFractionDigits: 1,
  });
}

/** What every template has on `view` for staff. Only the routes that have sessions know who is signed in. */
export function staffLocals(targets: Map<string, Target>): Locals {
  return (view, context) => {
    const { request, url } = context;
    const staff = findStaff(request);
    const isStaffArea = 'session' in request;
    return {
      isStaffArea,
      formKey: () => (isStaffArea ? issueFormKey(context) : ''),
      staff: staff && { name: staff.account.name, role: staff.account.role, csrfToken: staff.csrfToken },
      size: (bytes: number) => writeSize(bytes, view.locale),
      uploadControl: (target: string, folder: string = '') =>
        uploadControl(targets, { target, folder }, staff, url),
    };
  };
}
